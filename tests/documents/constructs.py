"""Each format's constructs. "@@" is an error in prose, and "teh" the same error in anything else.

"¶" in a block stands for a sentence with inline constructs in it.
"""

INLINE = {
    "plain": ["`@@ cat`", "<b> @@ cat </b>", "<!-- @@ cat -->", "( @@ cat )", "http://a.org/teh"],
    "markdown": [
        *["`a teh b`", "``a ` teh``", "*@@ cat*", "**@@ *big* cat**", "_@@ cat_", "~~@@ cat~~"],
        *['[@@ cat](a/teh "a teh b")', "[@@ cat][a teh label]", "[a teh label]", "[a teh label][]"],
        *["![@@ cat](teh.png)", "<http://a.org/teh>", "$a + teh$", "cat[^teh]", "{{ a teh b }}"],
        *['<a title="a > teh b">@@ cat</a>', "<code>a teh b</code>", "cat<!-- a teh b -->"],
        *["[@@ cat](<a teh b>)", "[[a teh page]]", "[`teh` or @@ cat](teh_(b))", "\\* @@ cat"],
        *[
            "![[a teh b.png]]",
            "([a teh label][])",
            '[@anna](teh "a teh b")',
            '[@@ cat](a_(b_(teh)) "a teh b")',
        ],
        *["<code>a<code>b</code> teh b</code>"],
        *["{% comment %} a teh b {% endcomment %}", "@@ cat  \n@@ cat", "@@ - cat", "@@ 1. cat"],
    ],
    "mdx": [
        *[
            "{a ? teh : b}",
            "{/* a teh b */}",
            "{{a: '}', teh: `${b} teh }`}}",
            "`{ teh`",
            "*@@ cat*",
        ],
        *['<A b={() => a > teh} {...teh} c="a teh">@@ cat</A>', "<>@@ cat</>", "\\{ @@ cat"],
        *["<A.B c={<i>it's teh end</i>} />", "[@@ cat](teh)", "<code>a teh b</code>"],
    ],
    "html": [
        *["<code>a<code>b</code> teh b</code>", "{{!-- a }} teh b --}}", "{# a teh b #}"],
        *["<b>@@ cat</b>", "<a title='a > teh b' href=teh>@@ cat</a>", "<kbd>a teh b</kbd>"],
        *["<CODE class=x>a <b>teh</b> b</CODE>", "cat<!-- a <p> teh b -->", "@@&nbsp;cat"],
        *['<img alt="a teh b">', "cat<br/>@@ cat", "1 < 2 or @@ cat", "`@@ cat`", "{{ a teh }}"],
        *['<span\n  title="a teh <b>"\n>@@ cat</span\n>', "<?php echo teh ?>", "\\(a teh\\)"],
    ],
    "rst": [
        *["``a teh b``", "*@@ cat*", "**@@ cat**", ":func:`a teh b`", ":math:`a + teh`", "`a teh`"],
        *["`@@ cat <http://a.org/teh>`_", "`a teh label`_", ":ref:`@@ cat <a teh>`", "teh_"],
        *["|a teh b|", "cat [#teh]_", "[teh]_", ":py:class:`teh`", "`a teh`:code:", "_`a teh b`"],
        *["`@@ cat <a teh label_>`__", "@@ - cat", "猫 or @@ cat"],
    ],
    "asciidoc": [
        *[
            "`a teh b`",
            "`+a teh+`",
            '`"a teh b"`',
            "*@@ cat*",
            "_@@ cat_",
            "**@@ cat**",
            "+a teh b+",
            "{teh}",
        ],
        *["https://a.org/teh[@@ cat]", "link:teh.html[@@ cat,role=teh]", "<<teh>>", "kbd:[a teh]"],
        *["<<teh,@@ cat>>", "cat footnote:[It is @@ cat.]", "stem:[a + teh]", "pass:[a teh b]"],
        *["[.teh]#@@ cat#", "image:teh.png[a teh b]", "[[teh]]cat", '"`@@ cat`"'],
        *["mailto:a@b.org[@@ cat,a teh b]", 'link:teh["@@ cat",role=teh]', "@@ - cat"],
    ],
    "latex": [
        *["$a + teh$", "\\(a teh\\)", "\\emph{@@ cat}", "\\textbf{@@ \\emph{big} cat}", "@@~cat"],
        *["\\texttt{a teh b}", "\\verb|a teh %|", "\\ref{teh}", "cat~\\cite[a teh]{teh}", "\\teh"],
        *["cat\\footnote{It is @@ cat.}", "\\href{a/teh%20}{@@ cat}", "\\url{teh}", "``@@ cat''"],
        *["cat % a teh b\n", "{\\em @@ cat}", "\\textcolor{teh}{@@ cat}", "5\\% of @@ cat"],
        *["\\[ a teh \\]", "$a \\text{ teh $b$ } teh$", "\\own{teh}", "\\own{it is @@ cat}"],
    ],
    "subtitles": ["<i>@@ cat</i>", '<font face="a teh b">@@ cat</font>', "{\\fnteh}@@ cat"],
}

BLOCKS = {
    "plain": ["¶", "    ¶", "- ¶\n- ¶", "```\n¶\n```", "---\ntitle: ¶\n---", "[Anna]: ¶", "> ¶"],
    "markdown": [
        *["¶\n¶", "# ¶", "## It is @@ cat {#teh}", "It is @@ cat\n===", "- ¶\n- [x] ¶", "1. ¶"],
        *["```teh\na teh b\n\na teh b\n```", "~~~ teh\n```\na teh b\n~~~", "$$\na teh b\n$$"],
        *["¶\n\n    a = teh b\n\n    teh(b)", "| @@ cat | b |\n|---|---|\n| `a teh` | ¶ |", "***"],
        *["<div class='a teh'>\n¶\n</div>", "<pre>\na teh b\n\na teh b\n</pre >", "[^teh]: ¶"],
        *["<!--\na teh b\n\na teh b\n-->", "!!! teh\n\n    ¶", '[teh]: /teh "a teh b"', "::: teh"],
        "{% highlight teh %}\na teh b\n{% endhighlight %}",
        "| a | b |\n|---|---|\n| c | @@ cat |\n    print('a teh b')",
        "{% comment %}\nIt is teh cat.\n\nIt is teh cat.\n{% endcomment %}",
        "<div><pre>a<pre>b</pre>\n\nIt is teh cat.</pre></div>",
        "## A teh *title*\n\nIt is [@@ cat](#a-teh-title).",
        "It is [@@ cat](#2-teh-caf%C3%A9).\n\n2. Teh café\n\n## 2. Teh café",
        "A teh `one`\n---\n\n[other]: #a-teh-one\n\nIt is [@@ cat][other].",
        *['It is [@@ cat](teh\n"a teh b").', 'It is <b\ntitle="a teh b">@@ cat</b>.'],
        "## It is @@ own {#own}\n\nIt is [@@ cat](#own).",
    ],
    "mdx": [
        *["¶\n¶", "    ¶", "- ¶", "## ¶", "    ```\n    a teh b\n\n    It is teh cat.\n    ```"],
        *["{/*\nIt is teh cat.\n\n# It is teh cat.\n*/}", "<A>¶</A>", "<A>\n  ¶\n</A>"],
        "<A\n  b={[\n    'a teh b',\n\n    teh\n  ]}\n  c='It is teh cat.'\n>\n¶\n</A>",
        "{items.map(teh => (\n\n- teh + a\n\n))}",
        "<CodeBlock>\n  It is teh cat.\n</CodeBlock>",
    ],
    "html": [
        *["<p>¶</p>", "<h2 id=teh>¶</h2>", "<ul><li>¶<li>¶</ul>", "<pre>a teh\n\n<b>teh</b></pre>"],
        *["<script\n type=a>a teh '<p>' teh</script >", "<style>a teh b</STYLE>", "<!-- a teh -->"],
        *["<table><tr><td>¶<td>¶</table>", "<p>\n\n        ¶\n</p>", "<![CDATA[ a > teh ]]>"],
        *["<textarea>a teh b</textarea>", "<svg><text>a teh b</text></svg>", "<p>```\n¶\n```</p>"],
        *["<pre>a<pre>b</pre>It is teh cat.</pre>", "<pre>a<!-- </pre> -->It is teh cat.</pre>"],
        *[
            "<svg><svg></svg><text>It is teh cat.</text></svg>",
            "<pre><a title='</pre>'>a teh</a></pre>",
        ],
        '<h2 id="it-is-the-cat">It is @@ cat</h2><a href="#it-is-the-cat">@@ cat</a>',
        "{% highlight a %}\nIt is teh cat.\n{% endhighlight %}",
    ],
    "rst": [
        *["¶\n¶", "It is @@ cat\n============", "- ¶\n- ¶", "#. ¶\n   ¶", ">>> a teh b\na teh b"],
        *["It is @@ cat::\n\n    A teh b.\n\n    A teh b.", ".. a teh b\n   a teh b", ".. [1] ¶"],
        *[".. code-block:: teh\n   :name: a teh\n\n   It is teh cat.", ".. math:: a teh b"],
        *[".. note:: ¶\n   ¶", ".. warning::\n   :class: a teh\n\n   ¶", ".. _a teh label: teh"],
        *[".. py:function:: teh(a, teh)\n\n   ¶", ":param teh: ¶\n    ¶\n:type teh: a teh"],
        *[".. image:: teh.png\n   :alt: a teh b", ".. |teh| replace:: a teh b", "A term\n   ¶"],
        *[
            ".. versionadded:: teh ¶",
            "--teh=A  ¶",
            ".. own:: teh\n\n   ¶",
            ".. own::\n   ¶",
            "| ¶\n| ¶",
        ],
        *[
            "It is @@ cat::\n\n// It is teh cat.\n// It is teh cat.",
            "¶\n\n   ¶\n\n   -- It is @@ cat",
        ],
        *[
            ":Like: this::\n\n   It is teh cat.",
            ".. note:: It is::\n\n      It is teh cat.\n\n   ¶",
        ],
        *[":param a:\n   >>> it is teh cat", "It is @@ term : a kind\n   ¶"],
        ".. topic:: It is @@ cat\n   :name: a\n      teh b\n\n   ¶",
        "It is `a teh link <http://a.org>`_ and `a teh\nlink`_ and @@ cat.",
        ".. glossary::\n\n   a teh term\n   a teh word\n      ¶\n\n"
        ":term:`a teh term`, :term:`b <a teh word>`",
        "A teh *title*\n=============\n\nIt is `@@ cat <a teh title_>`__.",
        "+---------+---------+\n| @@ cat | ``teh`` |\n+---------+---------+",
        "=======  =======\n``teh``  @@ cat\n=======  =======",
    ],
    "asciidoc": [
        *[
            "¶\n¶",
            "== It is @@ cat",
            "* ¶\n** ¶",
            ". ¶\n. ¶",
            "NOTE: ¶",
            "// a teh b",
            ":teh: a teh",
        ],
        *["[source,teh]\n----\na teh b\n\nIt is teh cat.\n----", "....\na teh b\n....", " a = teh"],
        *["////\na teh b\n////", "++++\na teh b\n++++", "[source]\nIt is teh cat.", "A term:: ¶"],
        *["[quote, a teh]\n____\n¶\n____", ".It is @@ cat\nimage::teh.png[a teh b]", "[[teh]]\n¶"],
        *['[cols="a teh"]\n|===\n|@@ cat |`teh`\n\n|¶\nm|a teh\n|===', "include::teh.adoc[a teh]"],
        "* ¶\n+\n----\na teh b\n----",
        *[
            "* ¶\n+\nCode:\n----\nIt is teh cat.\n----",
            '["source"]\nIt is teh cat.\n[a]\nIt is teh cat.',
        ],
        *[
            " a = teh\n|a teh b",
            "[verse]\n¶",
            "[verse]\ngit teh [-a]",
            "== A teh *title*\n\nIt is <<_a_teh_title,@@ cat>>.",
        ],
        *["== A teh name\n\nIt is <<A teh name>>.", "== A teh word\n\nxref:A teh word[@@ cat]"],
        "[#it-is-the-one]\n== It is @@ one\n\nIt is <<it-is-the-one>>.",
        '[cols="1,2*l"]\n|===\n|@@ cat |@@ cat |@@ cat\n\n'
        "|¶ |a teh b\n\nIt is teh cat.\n|a teh b\n|===",
        '[cols="a,m"]\n|===\n|\n[source]\nIt is teh cat.\n\n¶ |a teh b\n'
        "// |a teh\n|@@ cat d|@@ cat\n|===",
        "|===\nl|a teh b\n\nIt is teh cat.\na|\n!===\n!@@ cat l!a teh b\n!===\n|===",
        '[separator=;,cols="1,l"]\n|===\n;@@ cat ;a | teh b\n|===',
    ],
    "latex": [
        *["¶\n¶", "\\section[teh]{It is @@ cat}\\label{teh}", "% a teh b", "$$ a teh b $$"],
        *[
            "\\begin{itemize}[teh]\n\\item ¶\n\\item ¶\n\\end{itemize}",
            "\\input{teh}",
            "\\begin{center}{\\em ¶}\\end{center}",
        ],
        *["\\begin{verbatim}\na teh { %\n\nIt is teh cat.\n\\end{verbatim}", "\\def\\a#1{a teh b}"],
        *["\\begin{align*}\na &= teh\n\\end{align*}", "\\newcommand{\\a}[1]{it is teh cat}"],
        "\\begin{figure}[teh]\n\\includegraphics[a teh]{teh}\n\\caption{¶}\n\\end{figure}",
        "\\begin{tabular}{teh}\n@@ cat & $teh$ \\\\ \\hline\n@@ cat & b\n\\end{tabular}",
        *["\\be\na teh b\n\\ee", "\\def\\go{\\begin{align}}\n\\go a teh b \\end{align}"],
        "\\newcommand\\stop{\\end{gather}}\n\\begin{gather} a teh b \\stop\n¶",
        "\\newcommand{\\eq}[1]{\\[ #1 \\]}\n\\eq{it is teh cat}",
        "\\newenvironment{sums}{\\begin{equation}}{\\end{equation}}\n"
        "\\begin{sums}a teh b\\end{sums}",
    ],
    "subtitles": [
        "1\n00:00:01,000 --> 00:00:02,000\n¶\n¶",
        "a teh b\n00:01.000 --> 00:02.000 region:teh\n<v a teh>¶",
        "2\n00:00:03,000 --> 00:00:04,000\n- ¶\n- [@@ door] ¶",
        "NOTE a teh b\na teh b",
        "STYLE\n::cue { a teh b }",
    ],
}

# What comes before and after the blocks.
FRAMES = {
    "plain": [("", "")],
    "markdown": [
        (opening, "[a teh label]: /teh")
        for opening in ("", "---\ntitle: a teh b\n---\n", "+++\ntitle = 'a teh b'\n+++\n")
    ],
    "mdx": [
        (
            "import {\n  a,\n\n  teh\n} from 'teh'\n\n",
            "export const a = `\nIt is teh cat.\n\nA teh`",
        ),
        ("---\ntitle: a teh b\n---\nimport A from 'teh'\nexport default\n  teh\n\n", ""),
    ],
    "html": [
        ("<!DOCTYPE html teh>\n<title>It is @@ cat</title>", "</html>"),
        ("---\ntitle: a teh b\n---\n<p>It is.</p>", ""),
    ],
    "rst": [(".. _teh:\n\n", "")],
    "asciidoc": [("= It is @@ cat\nAnna teh Li\n:toc: teh\n\n", "")],
    "latex": [
        (
            "\\documentclass{teh}\n\\own{it is teh cat}\\title{It is @@ cat}\n"
            "\\def\\abstract{it is teh cat}\\abstract{It is @@ cat.}\n\\begin{document}\n",
            "\\end{document}",
        )
    ],
    "subtitles": [("WEBVTT a teh b\n\n", "")],
}

# What a block may stand in: the text before it, the start of its later lines, and the text after.
CONTAINERS = {
    "markdown": [
        ("> ", "> ", ""),
        ("- It is.\n\n  ", "  ", ""),
        ("10. It is.\n\n    ", "    ", ""),
    ],
    "mdx": [("<Tabs>\n\n    ", "    ", "\n\n</Tabs>"), ("- It is.\n\n  ", "  ", "")],
    "html": [("<div title='a teh'>", "    ", "</div>"), ("<blockquote>", "", "</blockquote>")],
    "rst": [(".. note::\n\n   ", "   ", ""), ("* It is.\n\n  ", "  ", "")],
    "asciidoc": [("====\n", "", "\n===="), ("[NOTE]\n--\n", "", "\n--")],
    "latex": [("\\begin{quote}\n", "  ", "\n\\end{quote}"), ("{\\small\n", "", "\n}")],
}

# It ends any list or indented block before it.
SEPARATORS = {"markdown": "\n\nIt is.\n\n", "rst": "\n\nIt is.\n\n"}
