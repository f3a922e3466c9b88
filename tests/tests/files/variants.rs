//! Each kind of file gives the same result however it was saved.

use ppl_tests::*;

/// Ways to save a text.
fn variants(text: &str) -> Vec<(&'static str, Vec<u8>)> {
    let marked = format!("\u{FEFF}{}", text.replace('\n', "\r\n"));
    let wide = |text: &str, unit: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(unit).collect();
    let western =
        |text: &str| text.chars().map(|character| u8::try_from(character).unwrap()).collect::<Vec<_>>();
    let (head, tail) = text.split_at(text.find('è').unwrap());
    let (stray, tail) = tail.split_at('è'.len_utf8());
    vec![
        ("clean", text.into()),
        ("BOM and CRLF", marked.clone().into()),
        ("CR", text.replace('\n', "\r").into()),
        ("mixed line ends", text.replacen('\n', "\r\n", 1).into()),
        ("no last line end", text.trim_end().into()),
        ("UTF-16LE", wide(&marked, u16::to_le_bytes)),
        ("UTF-16BE", wide(&marked, u16::to_be_bytes)),
        ("UTF-16LE without a BOM", wide(text, u16::to_le_bytes)),
        ("Windows-1252", western(text)),
        ("UTF-8 with a stray byte", [head.as_bytes(), &western(stray), tail.as_bytes()].concat()),
    ]
}

const TEXT: &str = "Größe: café crème";

/// `{}` in `sample` stands for a text that `show` must print.
fn check(extension: &str, sample: &str, show: impl Fn(&Scratch, &str) -> Outcome) {
    let scratch = Scratch::default();
    for (number, (variant, bytes)) in variants(&sample.replace("{}", TEXT)).into_iter().enumerate() {
        println!("{variant}");
        let extension = if number % 2 == 0 { extension.to_owned() } else { extension.to_uppercase() };
        let name = format!("Mes données {number}/Мой файл.{extension}");
        show(scratch.write(&name, bytes), &name).prints(TEXT);
    }
}

fn eval(scratch: &Scratch, text: &str) -> Outcome {
    run(&mut scratch.cppl(&["-e", text]))
}

#[test]
fn scripts() {
    for (extension, sample) in [
        ("scr", "// a comment\nvar text = \"{}\";\nwrite(text);\n"),
        ("ppl", "// a comment\nvar(text[\"{}\"]);\nwrite(text);\n"),
        ("pnt", "// a comment\n#load <String>\nmain() { print(\"{}\"); }\n"),
        ("lpp", "# a comment\nvar text=\"{}\"\next \"print\",[text]\n"),
        ("prep", "$SET text {}\n$IF Y $THEN\n{text}\n$ENDIF\n"),
    ] {
        check(extension, sample, |scratch, name| run(&mut scratch.cppl(&[name])));
    }
}

#[test]
fn files_that_scripts_include() {
    for (extension, sample, including) in [
        ("scr", "// a comment\nwrite(\"{}\");\n", "readcode \"{}\";"),
        ("pnt", "// a comment\nmain() { print(\"{}\"); }\n", "#include \"{}\""),
        ("lpp", "# a comment\next \"print\",[\"{}\"]\n", "import \"{}\""),
        ("prep", "$SET text {}\n{text}\n", "$INCLUDE '{}'"),
    ] {
        let main = format!("main.{extension}");
        check(extension, sample, |scratch, name| scratch.script(&main, &including.replace("{}", name)));
    }
}

#[test]
fn data() {
    for (extension, sample) in [
        ("data", "// a comment\n(Shop\n  (text [{}])\n)\n"),
        ("json", "{\"Shop\": {\n  \"text\": \"{}\"\n}}\n"),
    ] {
        check(extension, sample, |scratch, name| {
            eval(scratch, &format!("readdata(\"{name}\"); write(Shop.text)"))
        });
    }
}

#[test]
fn configuration() {
    check("data", "// a comment\n(Configuration\n  (Motto [{}])\n)\n", |scratch, name| {
        let file = scratch.join(name);
        std::fs::rename(
            &file,
            file.with_file_name("Configuration").with_extension(file.extension().unwrap()),
        )
        .unwrap();
        run(scratch.cppl(&["-e", "write(Configuration.Motto)"]).env("PPL_HOME", file.parent().unwrap()))
    });
}

#[test]
fn text_that_libraries_read() {
    check("txt", "first\n{}\nlast\n", |scratch, name| {
        eval(scratch, &format!("File.ReadAllLines(\"{name}\")(\"lines\"); write(lines[1])"))
    });
    check("txt", "{}\n", |scratch, name| eval(scratch, &format!("write(File.ReadAllText(\"{name}\"))")));
    check("txt", "a;b\nc;{}\n", |scratch, name| {
        scratch.script("main.prep", &format!("$@FILEREAD({name},2,2,;)"))
    });
}

#[test]
fn a_cyrillic_code_page() {
    let scratch = Scratch::default();
    scratch.write("test.scr", b"write(\"\xCF\xF0\xE8\xE2\xE5\xF2\");\r\n");
    run(&mut scratch.cppl(&["test.scr"])).prints("Привет");
}

#[test]
fn a_path_written_for_windows() {
    let scratch = Scratch::default();
    scratch.write("Data/Shop.Data", "(price [3])");
    eval(&scratch, r"readdata(data\shop.data); set(price)(4); savedata(DATA\shop.data)(price)").succeeds();
    assert_eq!(scratch.read("Data/Shop.Data"), "(price [4])\n");
}
