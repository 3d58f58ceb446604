"""Gives the DocBook file that asciidoc.py wrote Git's synopsis styling, as extensions/synopsis.ts does."""
import re
import sys

REPEAT = r"\.\.\.(?=\Z|[\s\])|])"
PLACEHOLDER = r"&lt;[^\W_][-\w. ]{0,80}?(?<! )&gt;"
GRAMMAR = rf"<[^>]*>|[\s\[\]()|]|&#(?:91|93|124);|{REPEAT}"
TOKEN = re.compile(rf"({PLACEHOLDER})|((?:{GRAMMAR})+)|(?:(?!{PLACEHOLDER}|{GRAMMAR}).)+", re.S)
STYLED = re.compile(r'<literal>(.*?)</literal>|(?<=role="synopsis"><literallayout>)(.*?)(?=</literallayout>)', re.S)


def style_token(token):
    element = "emphasis" if token[1] else "literal"
    return token[2] or f"<{element}>{token[0]}</{element}>"


with open(sys.argv[1], "r+", encoding="utf-8") as file:
    xml = STYLED.sub(lambda styled: TOKEN.sub(style_token, styled[1] or styled[2] or ""), file.read())
    file.seek(0)
    file.write(xml)
    file.truncate()
