"""Small files of each format."""

import io
import zipfile

# The arcs a > b (sign 1) and b > c (sign -1), and an isolated node d.
SAMPLES = {
    "pajek": '% x\n*Vertices 4\n1 "a" 0.1 0.2\n2 b\n3 "c"\n4 "d"\n*Arcs\n1 2 1\n2 3 -1 c Red\n',
    "pajek matrix": "*vertices 4\n1 a\n2 b\n3 c\n4 d\n*matrix\n0 1 0 0\n0 0 -1 0\n0 0 0 0 0 0 0 0",
    "gml": 'Creator "x"\ngraph [ directed 1 edge [ source 1 target 2 sign 1 ] # ]\n'
    + "".join(f'node [ id {i} label "{v}" graphics [ x 1 ] ]\n' for i, v in enumerate("abcd", 1))
    + "edge [ source 2 target 3 sign -1 ] ]",
    "graphml": '<graphml><key id="s" for="edge" attr.name="sign"><default>1</default></key>'
    '<graph edgedefault="directed"><node id="a"/><node id="b"/><node id="c"/><node id="d"/>'
    '<edge source="a" target="b"/><edge source="b" target="c"><data key="s">-1</data></edge>'
    "</graph></graphml>",
    "gexf": '<gexf><graph defaultedgetype="directed"><attributes class="edge">'
    '<attribute id="0" title="sign"><default>1</default></attribute></attributes><nodes>'
    + "".join(f'<node id="{i}" label="{v}"/>' for i, v in enumerate("abcd"))
    + '</nodes><edges><edge source="0" target="1"/><edge source="1" target="2"><attvalues>'
    '<attvalue for="0" value="-1"/></attvalues></edge></edges></graph></gexf>',
    "leda": "LEDA.GRAPH\nstring\nint\n-1\n4\n|{a}|\n|{b}|\n|{c}|\n|{d}|\n"
    "2\n1 2 0 |{1}|\n2 3 0 |{-1}|",
    "matrix": ",a,b,c,d\na,0,1,0,0\nb,0,0,-1,0\nc,0,0,0,0\nd,0,0,0,0\n",
    "matrix with gaps": "Signs\nfrom/to;d;c;b;a\na;;;1;\nb;;-1;;\nc;;;;\nd;;;;\n",
    "matrix from R": '"a" "b" "c" "d"\n"a" 0 1 0 0\n"b" 0 0 -1 0\n"c" 0 0 0 0\n"d" 0 0 0 0\n',
    "matrix without row names": "a\tb\tc\td\n0\t1,0\t0\t0\n0\t0\t-1\t0\n0\t0\t0\t0\n0\t0\t0\t0\n",
}
MARKET = "%%MatrixMarket matrix coordinate pattern general\n"


def workbook(**sheets):
    """An .xlsx file with these rows of cells. Style 1 is a date; the shared strings are fixed."""
    listed = "".join(f'<sheet name="{name}" r:id="{name}"/>' for name in sheets)
    links = "".join(f'<Relationship Id="{name}" Target="{name}.xml"/>' for name in sheets)
    parts = {
        "workbook.xml": f"<workbook><sheets>{listed}</sheets></workbook>",
        "_rels/workbook.xml.rels": f"<Relationships>{links}</Relationships>",
        "sharedStrings.xml": "<sst><si><t>from</t></si><si><t>t</t><r><t>o</t></r></si></sst>",
        "styles.xml": '<s><cellXfs><xf numFmtId="0"/><xf numFmtId="16"/></cellXfs></s>',
        **{f"{name}.xml": f"<worksheet>{rows}</worksheet>" for name, rows in sheets.items()},
    }
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, text in parts.items():
            archive.writestr(f"xl/{name}", text)
    return buffer.getvalue()


HEADER = '<row r="2"><c r="B2" t="s"><v>0</v></c><c t="s"><v>1</v></c></row>'
ROW = '<row r="4"><c r="B4"><v>1.0</v></c><c t="inlineStr"><is><t>x, "y"</t></is></c></row>'
