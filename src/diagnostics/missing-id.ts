import { distance } from 'fastest-levenshtein';
import { nearest } from './nearest.js';

/** Looking for a near id takes time with every id, so a flood of bad references gets no hints. */
const HINTS = 20;

/** For one document: words the message about an id that is not among those that `ids` gives. */
export function missingIdMessages(ids: () => string[]): (written: string) => string {
  let hintsLeft = HINTS;
  return (written) => {
    const hint = hintsLeft-- > 0 && nearId(written, ids());
    return `nothing has the id '${written}'${hint ? `; did you mean '${hint}'?` : ''}`;
  };
}

function nearId(written: string, ids: string[]): string | undefined {
  const id = written.length > 2 && written.length <= 200 ? nearest(written, ids) : undefined;
  const isNear = id && distance(written.toLowerCase(), id.toLowerCase()) <= Math.ceil(written.length / 3);
  return isNear ? id : undefined;
}
