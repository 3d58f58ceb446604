# Usage: zsh type-lines.zsh SHELL-COMMAND SETUP LINE...
# Types each line and a tab into an interactive shell on a terminal, and prints what the line has become.
zmodload zsh/zpty
zpty shell $1
zpty -w shell "$2; PS1=READY:\$((6 * 7))"
# Keys that come before the prompt would go to the terminal's own line editor.
zpty -r shell seen '*READY:42'
for line in "${@[3,-1]}"; do
  # Ctrl-A and Ctrl-E go to the ends of the line, to put it in quotes.
  zpty -w -n shell "$line"$'\t\C-a'"PS1=NEXT:\$((++count)):; printf '%s\\n' '"$'\C-e'"' >>typed"$'\r'
  zpty -r shell seen "*NEXT:$((++count)):"
done
zpty -d shell
cat typed
