//! Networks in tables of every layout, and the names in them.

use crate::support::*;
use serde_json::{Value, json};

pub fn file(content: impl AsRef<[u8]>) -> Shell {
    let shell = Shell::new();
    shell.write("t", content);
    shell
}

/// The ties in order, each as "from-to", with ":type" and "*weight" unless these are the defaults.
#[track_caller]
pub fn ties(content: impl AsRef<[u8]>, flags: &str) -> String {
    let population = file(content).json(&format!("network t --population{flags}"));
    let tie = |edge: &Value| {
        let mut ends = [0, 1].map(|end| edge[end].as_str().unwrap());
        ends.sort_unstable();
        let kind = edge[2].as_str().filter(|&kind| kind != "tie").map(|kind| format!(":{kind}"));
        let weight = edge[3].as_f64().filter(|&weight| weight != 1.0).map(|weight| format!("*{weight}"));
        ends.join("-") + &kind.unwrap_or_default() + &weight.unwrap_or_default()
    };
    let mut ties: Vec<String> = population["edges"].as_array().unwrap().iter().map(tie).collect();
    ties.sort();
    ties.join(" ")
}

#[track_caller]
pub fn notes(content: impl AsRef<[u8]>, flags: &str) -> String {
    let reading = file(content).json(&format!("network t{flags}"));
    reading["notes"].as_array().unwrap().iter().map(|note| note.as_str().unwrap()).collect()
}

#[test]
fn a_matrix_reads_the_same_however_it_is_labelled() {
    let lettered = [
        ",a,b,c,d\na,0,2,0,1\nb,2,0,3,0\nc,0,3,0,0\nd,1,0,0,0\n",
        "Our village\nname;a;b;c;d\na;-;2;;1\nb;2;-;3\nc;;3;-\nd;1;;;-\n",
        "\"a\" \"b\" \"c\" \"d\"\n\"a\" NA 2 0 1\n\"b\" 2 NA 3 0\n\"c\" 0 3 NA 0\n\"d\" 1 0 0 NA\n",
        "a,b,c,d\n0,2,0,1\n2,0,3,0\n0,3,0,0\n1,0,0,0\n",
        "a 0 2 0 1\nb 2 0 3 0\nc 0 3 0 0\nd 1 0 0 0\n",
        ",d,c,b,a\na,1,0,2,0\nb,0,3,0,2\nc,0,0,3,0\nd,0,0,0,1\n",
        ",a,b,c,d\na\nb,2\nc,0,3\nd,1,0,0\n",
        ",a,b,c,d\n0,0,2,0,1\n1,2,0,3,0\n2,0,3,0,0\n3,1,0,0,0\n",
    ];
    for text in lettered {
        assert_eq!(ties(text, " --weighted"), "a-b*2 a-d b-c*3", "{text}");
    }
    let numbered = [
        "0 2 0 1\n2 0 3 0\n0 3 0 0\n1 0 0 0\n",
        ",1,2,3,4\n1,0,2,0,1\n2,2,0,3,0\n3,0,3,0,0\n4,1,0,0,0\n",
        "\"\",\"V1\",\"V2\",\"V3\",\"V4\"\n\"1\",0,2,0,1\n\"2\",2,0,3,0\n\"3\",0,3,0,0\n\"4\",1,0,0,0\n",
        "1,2,3,4\n0,2,0,1\n2,0,3,0\n0,3,0,0\n1,0,0,0\n",
    ];
    for text in numbered {
        assert_eq!(ties(text, " --weighted"), "1-2*2 1-4 2-3*3", "{text}");
    }
    assert_eq!(ties(",a,b,c\na,0,2,0\nb,1,0,3\nc,0,0,0\n", " --weighted"), "a-b*3 b-c*3");
}

#[test]
fn a_faulty_matrix_is_refused_and_a_doubtful_one_asked_about() {
    let cases = [
        (",a,b,c\na,0,1,1\nb,1,0,0\n", "not square"),
        ("0 1 1 0\n1 0 0 1\n1 0 0 1\n", "not square"),
        ("1 0 1 0 0\n0 1 0 1 0\n0 0 1 0 1\n1 0 0 1 0\n", "not square"),
        ("#REF!,1,1,0,0\n1,0,0,1,0\n1,0,0,1,0\n0,1,1,0,1\n0,0,0,1,0\n", "line 1"),
        (",a,b,c\n", "no edge"),
        (",a,b,c\na,0,1,1\nb,1,0,0\nc,1,0\n", "line 4"),
        (",a,b,c\na,0,1,1\nb,1,0,0\nz,1,0,0\n", "\"z\""),
        (",a,b,c\na,0,1,1\nb,1,0,O\nc,1,0,0\n", "not a number"),
        ("0 1 2\n2 0 1\n3 1 0\n", "--layout"),
    ];
    for (text, words) in cases {
        file(text).refuses("network t", &[words]);
    }
}

#[test]
fn two_modes_stay_apart() {
    assert_eq!(ties(",x,y,z\na,1,0,2\nb,0,1,1\n", " --weighted"), "a-x a-z*2 b-y b-z");
    let apart = "left 1-right 1 left 1-right 2 left 2-right 2 left 3-right 1 left 4-right 2";
    let list = "1 1\n1 2\n2 2\n3 1\n4 2\n";
    file(list).refuses("network t", &["1 to 4", "1 to 2", "--two-mode"]);
    assert_eq!(ties(list, " --two-mode"), apart);
    assert_eq!(ties(list, " --two-mode false"), "1-2 1-3 2-4");
    assert_eq!(ties("1 1 0\n0 1 0\n1 0 0\n0 1 0\n", ""), apart);
}

#[test]
fn neighbour_lists() {
    let texts = [
        "a,b,c,d\nb,a,c\nc,a,b\nd,a\n",
        "a b c d\nb c\nc\nd a\n",
        "a: b, c, d\nb: c\nc:\n",
        "name,friend 1,friend 2,friend 3\na,b,c,d\nb,c,NA,NA\nc,a,,\nd,a,,\n",
        "node,neighbours\na,b;c;d\nb,c\nc,a\nd,a\n",
        "node,neighbours\na,\"['b', 'c', 'd']\"\nb,['c']\nc,[]\nd,[]\n",
    ];
    for text in texts {
        assert_eq!(ties(text, ""), "a-b a-c a-d b-c", "{text}");
    }
    assert_eq!(ties("1 2 4\n2 1 3\n3 2 4\n4 1 3\n", ""), "1-2 1-4 2-3 3-4");
    let doubtful = "a,x,y,z\nb,x\nc,y,w\n";
    file(doubtful).refuses("network t", &["neighbour list", "--layout"]);
    assert_eq!(ties(doubtful, " --layout neighbours"), "a-x a-y a-z b-x c-w c-y");
}

#[test]
fn a_column_for_each_relation() {
    let pairs = "from,to,kin,work\na,b,1,0\na,c,0,0\na,d,0,2.5\nb,c,1,1\nb,d,0,0\nc,d,0,NA\n";
    assert_eq!(ties(pairs, " --weighted"), "a-b:kin a-d:work*2.5 b-c:kin b-c:work");
    assert_eq!(ties("i,j,tie\n1,2,TRUE\n1,3,FALSE\n1,4,TRUE\n2,3,TRUE\n2,4,FALSE\n3,4,FALSE\n", ""), "1-2 1-4 2-3");
    file(pairs.replace("2.5", "?")).refuses("network t", &["line 4", "not a number"]);
    file("from,to,kin,work\na,b,2,0\nb,c,0,3\nc,d,1,1\nd,e,0,4\n").refuses("network t", &["--layout"]);
    let some = "from,to,close\na,b,1\nb,c,1\nc,d,0\n";
    file(some).refuses("network t", &["\"close\"", "--layout"]);
    assert_eq!(ties(some, " --layout relations"), "a-b:close b-c:close");
    assert_eq!(ties(some, " --layout edges"), "a-b b-c c-d");
}

#[test]
fn times_and_indexes_are_no_nodes() {
    let texts = [
        "20 1 2\n40 2 3\n40 3 1\n60 1 2\n80 3 4\n",
        "20 1 2 A A\n40 2 3 A B\n40 3 1 B A\n60 1 2 A A\n80 3 4 B B\n",
        "t,i,j\n3,1,2\n1,2,3\n2,3,1\n1,1,2\n4,3,4\n",
        "2024-05-01 09:00 1 2\n2024-05-01 09:05 2 3\n2024-05-02 09:00 3 1\n2024-05-02 10:00 1 2\n2024-05-03 09:00 3 4\n",
        "1 2 1700000000\n2 3 1700000900\n3 1 1700000100\n1 2 1700000200\n3 4 1700000300\n",
        ",0,1\n0,1,2\n1,2,3\n2,3,1\n3,1,2\n4,3,4\n",
        "\"V1\" \"V2\"\n\"1\" 1 2\n\"2\" 2 3\n\"3\" 3 1\n\"4\" 1 2\n\"5\" 3 4\n",
        "\"from\" \"to\"\n\"1\" 1 2\n\"2\" 2 3\n\"3\" 3 1\n\"4\" 1 2\n\"5\" 3 4\n",
        "source,target,weight\n1,2.0,NA\n2,3.0,1\n3,1.0,1\n1,2.0,1\n4,NA,1\n3,4.0,1\n",
    ];
    for text in texts {
        assert_eq!(ties(text, " --weighted"), "1-2*2 1-3 2-3 3-4", "{text}");
    }
    file("0,1\n1,2\n1,3\n2,3\n3,4\n4,5\n5,6\n6,7\n7,8\n").refuses("network t", &["line 1", "header"]);
    assert_eq!(ties("from,to\n\"NA\",ZA\nZA,NA\n", ""), "NA-ZA");
}

#[test]
fn edge_lists_that_only_resemble_other_tables() {
    let cases = [
        ("source,target,id\na,b,0\na,c,1\na,d,2\nb,c,3\nb,d,4\nc,d,5\n", "", "a-b a-c a-d b-c b-d c-d"),
        ("source,target\nAnn,Ann Bo\nBo,Ann\n", "", "Ann-Ann Bo Ann-Bo"),
        ("X,Y,rel\na,b,x\nb,c,y\n", " --header true", "a-b:x b-c:y"),
        ("s,t,weight\n1,2,3\n2,3,1\n", " --weighted", "1-2*3 2-3"),
        ("from,to\nHo (1990),\"Kim, J\"\nHo (1990),Lee :(\n", "", "Ho (1990)-Kim, J Ho (1990)-Lee :("),
    ];
    for (text, flags, expected) in cases {
        assert_eq!(ties(text, flags), expected);
    }
}

#[test]
fn dictionaries_and_tuples() {
    let text =
        "(0, 0) (0, 1) {'weight': np.float64(2.5), 'type': \"it's, so\"}\n(0, 1) b {'type': 'x', 'at': (1, 2)}\n";
    let flags = " --weighted --columns source,target,weight,type,ignore";
    assert_eq!(ties(text, flags), "(0, 0)-(0, 1):it's, so*2.5 (0, 1)-b:x");
    assert_eq!(ties("a,b,{'weight': 2, 'kind': 'x'}\nb,c,{'kind': 'y'}\n", " --weighted"), "a-b:x*2 b-c:y");
    file("Ann Lee Bo {}\nBo Cy {}\n").refuses("network t", &["line 1", "spaces"]);
    file("a b {'weight': 2}\nb c {'weig").refuses("network t", &["line 2", "cut off"]);
}

#[test]
fn names_as_people_type_them() {
    assert_eq!(ties("from,to,type\nZoë,b,é\nZoe\u{308},c,e\u{301}\n", " --types e\u{301}"), "Zoë-b:é Zoë-c:é");
    let typed = "from,to,type\na,b,kin\nb,c,KIN\nc,d,kin.\nd,A,ｋｉｎ\na,c,A+\na,d,A-\n";
    let said = notes(typed, "");
    assert!(
        said.contains(r#"punctuation: "kin", "KIN", "kin.", "ｋｉｎ". They"#) && said.contains(r#""a", "A""#),
        "{said}"
    );
    assert_eq!(ties(typed, " --merge-types"), "A-d:kin a-b:kin a-c:A+ a-d:A- b-c:kin c-d:kin");
    let printed = file(typed).command("network t --population").output().unwrap().stderr;
    assert!(String::from_utf8_lossy(&printed).contains("\"KIN\""));
    file("a b\nb c\nx y\n").refuses("network t", &["3 and 2 nodes", "misread"]);
}

#[test]
fn encodings_are_detected_or_given() {
    let cases = [
        ("windows-1251", ["Иван", "Мария", "Ольга", "родство"]),
        ("GBK", ["张伟", "王芳", "李娜", "朋友"]),
        ("Shift_JIS", ["田中", "さくら", "鈴木", "友人"]),
        ("EUC-KR", ["김민준", "이서연", "박지훈", "친구"]),
        ("windows-1252", ["Íñigo", "Søren", "Zoë", "amitié"]),
    ];
    for (name, [a, b, c, kind]) in cases {
        let text = format!("from,to,type\n{a},{b},{kind}\n{b},{c},{kind}\n");
        let bytes = encoding_rs::Encoding::for_label(name.as_bytes()).unwrap().encode(&text).0;
        assert_eq!(file(&bytes).json("network t")["encoding"], name);
        assert_eq!(ties(&bytes, ""), ties(&text, ""));
        let strayed = [text.as_bytes(), b"# \x92\n"].concat();
        assert_eq!(ties(&strayed, ""), ties(&text, ""));
        assert!(notes(&strayed, "").contains("1 stray byte"));
    }
    assert_eq!(ties(b"from,to\na,\xe9\n", " --encoding cp1251"), "a-й");
    file(b"from,to\na,\xe9\n").refuses("network t --encoding gbk", &["line 2", "GBK"]);
    file("a b").refuses("network t --encoding klingon", &["windows-1251"]);
}

/// A workbook whose sheets hold these tables, and then `more` as it stands.
pub fn workbook(sheets: &[(&str, &str)], more: &str) -> Vec<u8> {
    let mut archive = zip::ZipWriter::new(std::io::Cursor::new(Vec::new()));
    let mut add = |path: &str, text: String| {
        archive.start_file(path, zip::write::SimpleFileOptions::default()).unwrap();
        std::io::Write::write_all(&mut archive, text.as_bytes()).unwrap();
    };
    let link = |id: &str, kind: &str, target: &str| {
        let kinds = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
        format!(r#"<Relationship Id="{id}" Type="{kinds}/{kind}" Target="{target}"/>"#)
    };
    let cell = |text: &str| match text.parse::<f64>() {
        Ok(number) => format!("<c><v>{number}</v></c>"),
        Err(_) => format!(r#"<c t="inlineStr"><is><t>{text}</t></is></c>"#),
    };
    let (mut listed, mut links) = (String::new(), String::new());
    for (name, table) in sheets {
        let rows: String =
            table.lines().map(|line| format!("<row>{}</row>", String::from_iter(line.split(',').map(cell)))).collect();
        add(
            &format!("xl/worksheets/{name}.xml"),
            format!("<worksheet><sheetData>{rows}{more}</sheetData></worksheet>"),
        );
        listed += &format!(r#"<sheet name="{name}" r:id="{name}"/>"#);
        links += &link(name, "worksheet", &format!("worksheets/{name}.xml"));
    }
    add("_rels/.rels", format!("<Relationships>{}</Relationships>", link("book", "officeDocument", "xl/workbook.xml")));
    add("xl/workbook.xml", format!("<workbook><sheets>{listed}</sheets></workbook>"));
    add("xl/_rels/workbook.xml.rels", format!("<Relationships>{links}</Relationships>"));
    archive.finish().unwrap().into_inner()
}

#[test]
fn workbooks() {
    let (list, matrix) = ("from,to,weight\n1,2,2.5\n2,3,NA", ",a,b,c\na,0,2,0\nb,2,0,1\nc,0,1,0");
    assert_eq!(ties(workbook(&[("one", list)], ""), " --weighted"), "1-2*2.5 2-3");
    assert_eq!(ties(workbook(&[("nodes", "id\n1"), ("Edges", list)], ""), ""), "1-2 2-3");
    let both = workbook(&[("one", list), ("two", matrix)], "");
    file(&both).refuses("network t", &["\"one\", \"two\"", "--sheet"]);
    file(&both).refuses("network t --sheet tow", &["Did you mean \"two\""]);
    file(&both[..both.len() / 2]).refuses("network t", &["cut off"]);
    assert_eq!(ties(&both, " --sheet two --weighted"), "a-b*2 b-c");
    let far_off = r#"<row r="1048576"><c r="XFD1048576"><v>1</v></c></row>"#;
    file(workbook(&[("one", list)], far_off)).refuses("network t", &["line 1048576"]);
    let padded = workbook(&[("one", list)], &" ".repeat(50_000_000));
    assert_eq!(ties(&padded, ""), "1-2 2-3");
    let as_payoffs = regular(50, &[3], json!({"kind": "table", "file": "t"}));
    file(&padded).write("s.json", as_payoffs.to_string()).refuses("theory s.json", &["unpacked", "50 MB"]);
    file(workbook(&[("one", list)], r#"<sst uniqueCount="99999999999"/>"#)).refuses("network t", &["declares"]);
}

#[test]
fn payoff_tables_in_workbooks_and_other_encodings() {
    let table = "s,a,b\n0,-1,0\n1,1,2\n2,3,4\n3,5,6";
    let rho = |content: &[u8], game: Value| {
        let scenario = regular(50, &[3], with(with(game, "kind", "table"), "file", "t"));
        file(content).write("s.json", scenario.to_string()).json("theory s.json")["rhoA"].take()
    };
    let expected = rho(table.as_bytes(), json!({}));
    let other = table.replace("-1", "-2");
    assert_eq!(rho(&workbook(&[("notes", "Our game"), ("game", table)], ""), json!({})), expected);
    assert_eq!(rho(&workbook(&[("old", &other), ("new", table)], ""), json!({"sheet": "new"})), expected);
    let titled = format!("利得\n{table}");
    assert_eq!(rho(&encoding_rs::SHIFT_JIS.encode(&titled).0, json!({"encoding": "cp932"})), expected);
}
