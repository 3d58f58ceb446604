import { isDiagnosticCode } from '../diagnostics/catalogue.js';
import type { Position } from '../diagnostics/diagnostic.js';
import { DocumentFault, messageOf } from '../diagnostics/failures.js';
import type { Conversion } from '../page/conversion.js';
import type { XmlElement } from '../xml/tree.js';
import { type DomNode, toDom } from './dom.js';
import { saxon, type TransformOptions } from './saxon.js';
import type { Stylesheet } from './stylesheet.js';

export interface Transformation {
  stylesheet: Stylesheet;
  document: XmlElement;
  params: Record<string, string>;
  destination: TransformOptions['destination'];
  /** Such as `Q{urn:manwright}options`; the document is still the context of global variables. */
  initialTemplate?: string;
}

/** Runs a stylesheet, and turns its messages and failures into diagnostics. */
export function transform(transformation: Transformation, conversion: Conversion): unknown {
  const { stylesheet, document, params, destination, initialTemplate } = transformation;
  const dom = toDom(document);
  try {
    return saxon().transform(
      {
        stylesheetInternal: stylesheet.compiled,
        sourceNode: dom,
        stylesheetParams: params,
        destination,
        ...(initialTemplate ? { initialTemplate } : {}),
        deliverMessage: (message) => reportMessage(message.textContent ?? '', dom, document, conversion),
      },
      'sync',
    ).principalResult;
  } catch (error) {
    throw new DocumentFault('stylesheet-error', document, messageOf(error));
  }
}

/** Reads the messages that xsl/common/report.xsl writes; any other is a layer's own. */
function reportMessage(text: string, dom: DomNode, fallback: Position, { report }: Conversion): void {
  const [, code = '', route = '', message = ''] = /^manwright:([\w-]+):([\d/]*):(.*)$/s.exec(text) ?? [];
  if (!isDiagnosticCode(code)) {
    report('stylesheet-message', fallback, text.trim());
    return;
  }
  let node: DomNode | undefined = dom;
  for (const step of route.split('/')) node = node?.childNodes[Number(step)];
  report(code, node?.origin ?? fallback, message);
}
