export const XINCLUDE = 'xmlns:xi="http://www.w3.org/2001/XInclude"';

/** A small man page in DocBook 4. Its body starts on line 4. */
export function refentry(name, body = '<para>Tidies widgets.</para>', section = 1) {
  return `<refentry><refmeta><refentrytitle>${name}</refentrytitle><manvolnum>${section}</manvolnum></refmeta>
<refnamediv><refname>${name}</refname><refpurpose>tidy widgets</refpurpose></refnamediv>
<refsect1><title>Description</title>
${body}
</refsect1></refentry>
`;
}
