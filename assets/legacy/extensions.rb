# For Ruby Asciidoctor's DocBook backend, what extensions/ is for Asciidoctor.js: the link macros,
# the source, version and manual, and Git's synopsis styling. doc-diff and the benchmark load it.
require 'asciidoctor/extensions'

module Manwright
  REPEAT = /\.\.\.(?=\z|[\s\])|])/
  PLACEHOLDER = /&lt;[\p{L}\p{N}][-\p{L}\p{N}._ ]{0,80}?(?<! )&gt;/
  GRAMMAR = /<[^>]*>|[\s\[\]()|]|&#(?:91|93|124);|#{REPEAT}/
  TOKEN = /(#{PLACEHOLDER})|((?:#{GRAMMAR})+)|(?:(?!#{PLACEHOLDER}|#{GRAMMAR}).)+/m

  # Keywords are literal, placeholders are emphasized, and the grammar around them is plain.
  def self.style(text)
    text.gsub(TOKEN) { |token| $2 || ($1 ? "<emphasis>#{token}</emphasis>" : "<literal>#{token}</literal>") }
  end

  def self.style_document(xml)
    xml.gsub(%r{<literal>(.*?)</literal>|(<blockquote[^>]* role="synopsis"[^>]*>.*?<literallayout>)(.*?)(?=</literallayout>)}m) do
      $1 ? style($1) : $2 + style($3)
    end
  end

  def self.with_refmiscinfo(xml, document)
    facts = %w[source version manual].map do |kind|
      # DocBook XSL prints a FIXME for an empty one.
      %(<refmiscinfo class="#{kind}">#{document.attr("man#{kind}", '&#160;')}</refmiscinfo>\n)
    end
    xml.gsub(%r{<refmiscinfo class="(?:source|version|manual)">.*?</refmiscinfo>\n?}m, '')
       .sub('</refmeta>') { |close| facts.join + close }
  end
end

Asciidoctor::Extensions.register do
  document.attr('manwright-link-macros', 'linkgit|man').split('|').uniq.each do |name|
    inline_macro name.to_sym do
      match(/\\?(?<![A-Za-z\d])#{Regexp.escape(name)}:([^\s\[<]+)\[([^\]<]*)\]/)
      resolve_attributes false
      process do |parent, target, attributes|
        section = attributes['text'].to_s.split(',').first.to_s.strip
        title = "<refentrytitle>#{target.gsub('&#8212;&#8203;', '--')}</refentrytitle>"
        volume = section.empty? ? '' : "<manvolnum>#{section}</manvolnum>"
        create_inline parent, :quoted, "<citerefentry>#{title}#{volume}</citerefentry>"
      end
    end
  end

  styled = document.attr?('manwright-synopsis')
  if styled
    block :synopsis do
      on_contexts :paragraph, :open, :listing, :literal
      parse_content_as :verbatim
      process do |parent, reader, attributes|
        create_block parent, :verse, reader.lines, attributes.merge('role' => 'synopsis'),
                     content_model: :verbatim, subs: %i[specialcharacters attributes]
      end
    end
  end

  postprocessor do
    process do |document, xml|
      Manwright.with_refmiscinfo(styled ? Manwright.style_document(xml) : xml, document)
    end
  end
end
