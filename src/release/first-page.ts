/** A page for a new manual: it builds, passes lint, and shows the markup that a page needs most. */
export function firstPage(name: string, description: string | undefined): string {
  return `= ${name}(1)
:manmanual: ${name} Manual

== NAME

${name} - ${purposeOf(description)}

== SYNOPSIS

*${name}* [_OPTION_]... [_FILE_]...

== DESCRIPTION

Say here what *${name}* does. Write what is typed as it stands in *bold*, and what the reader replaces in _italics_.

== OPTIONS

*-h*, *--help*::
Print a summary of the options.

*--version*::
Print the version.

== EXAMPLES

Show the version:

----
$ ${name} --version
----

== SEE ALSO

man:man[1]
`;
}

/** By custom one line in lower case, with no full stop. */
function purposeOf(description: string | undefined): string {
  const line = description?.replace(/\s+/g, ' ').trim().replace(/\.$/, '');
  if (!line) return 'say in one line what it does';
  return line
    .replace(/^[A-Z](?=[a-z]* )/, (capital) => capital.toLowerCase())
    .replace(/\{(?=[\w-]+\})/g, '\\{');
}
