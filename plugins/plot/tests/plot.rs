#[path = "../../transcript.rs"]
mod transcript;

use ppl_plugin_sdk::testing::TestHost;
use transcript::check;

const FIRST_COLOUR: &str = "#0072B2";

fn host() -> TestHost {
    let mut host = TestHost::new(&ppl_plot::PLUGIN);
    host.set_array("x", [1, 2, 3, 4, 5]);
    host.set_array("y", ["10", "30", "", "20", "40"]);
    host.set_array("days", ["Mon", "Tue", "Wed", "Thu", "Fri"]);
    check(&mut host, "Create|c");
    host
}

fn svg(host: &mut TestHost) -> String {
    host.call("ToSvg", &["c"]).unwrap()
}

/// An attribute of each of the first series's shapes of one kind.
fn shapes<'a>(svg: &'a str, kind: &str, attribute: &str) -> Vec<&'a str> {
    let own =
        svg.lines().filter(|line| line.starts_with(&format!("<{kind} ")) && line.contains(FIRST_COLOUR));
    own.map(|line| line.split(&format!(" {attribute}=\"")).nth(1).unwrap().split('"').next().unwrap())
        .collect()
}

fn texts(svg: &str) -> Vec<&str> {
    svg.lines().filter(|line| !line.starts_with('<') && !line.is_empty()).collect()
}

/// The bars' heights, as multiples of the first's.
fn heights(svg: &str) -> Vec<f64> {
    let heights = Vec::from_iter(shapes(svg, "rect", "height").iter().map(|it| it.parse::<f64>().unwrap()));
    heights.iter().map(|height| (height / heights[0]).round()).collect()
}

#[test]
fn a_missing_value_leaves_a_gap() {
    let mut host = host();
    check(&mut host, "Line|c|x|y");
    assert_eq!(shapes(&svg(&mut host), "polyline", "points").len(), 2);
    check(&mut host, "Create|c\nScatter|c|x|y");
    assert_eq!(shapes(&svg(&mut host), "circle", "cx").len(), 4);
}

#[test]
fn bars_and_bins_are_as_high_as_their_values() {
    let mut host = host();
    check(&mut host, "Bar|c|days|y");
    assert_eq!(heights(&svg(&mut host)), [1.0, 3.0, 2.0, 4.0]);
    host.set_array("waits", [0, 1, 1, 1, 3, 4]);
    check(&mut host, "Create|c\nHistogram|c|waits|4");
    assert_eq!(heights(&svg(&mut host)), [1.0, 3.0, 0.0, 2.0]);
}

#[test]
fn every_text_is_shown_and_none_becomes_markup() {
    let mut host = host();
    host.set_array("odd", ["<b>", "&lt;", "a\0\u{FFFF}b", "]]>", "'"]);
    check(&mut host, "Create|c|<script>go()</script>|\"x\"|y & z\nBar|c|odd|x|</text>\nLine|c|odd|y");
    let svg = svg(&mut host);
    let title = "&lt;script&gt;go()&lt;/script&gt;";
    for text in
        [title, "&quot;x&quot;", "y &amp; z", "&lt;/text&gt;", "Series 2", "&amp;lt;", "a  b", "]]&gt;"]
    {
        assert!(texts(&svg).contains(&text), "{text} in {svg}");
    }
}

#[test]
fn any_range_of_numbers_gets_a_few_ticks() {
    let sizes =
        [0.0, 5e-324, 1e-300, 1.1e-300, 0.1, 1.0, 1.0 + 1e-15, 1.0 + 2e-13, 1e17, 1e300, -1e300, -1.0];
    let mut host = host();
    for (low, high) in sizes.into_iter().flat_map(|low| sizes.map(|high| (low, high))) {
        host.set_array("ends", [low, high]);
        for series in ["Line|c|ends|ends|a name that is far too long", "Histogram|c|ends", "Bar|c|ends|ends"]
        {
            check(&mut host, &format!("Create|c|t|x|y\nSetSize|c|400|300\n{series}"));
            let svg = svg(&mut host);
            assert!(
                (7..30).contains(&texts(&svg).len()) && svg.contains(FIRST_COLOUR),
                "{low} {high}: {svg}"
            );
        }
    }
}

#[test]
fn a_long_series_makes_a_small_picture_and_can_be_stopped() {
    let mut host = host();
    host.set_array("x", 0..100_000);
    host.set_array("y", (0..100_000).map(|x| x * 7 % 1000));
    check(&mut host, "Line|c|x|y");
    assert!(svg(&mut host).len() < 50_000);
    host.set_max_memory(host.held_memory() + 1000);
    check(&mut host, "ToSvg|c !! memory");
    host.set_max_memory(usize::MAX);
    host.set_max_steps(1000);
    assert!(host.call("ToSvg", &["c"]).is_err());
}

#[test]
fn mistakes_are_named_and_add_nothing() {
    let mut host = host();
    host.set_array("short", [1]);
    host.set_array("blank", [""]);
    host.set_array("endless", ["Infinity"]);
    let calls = "
        Line|c|x|short !! `x` has 5 elements, but `y` has 1
        Line|c|x|days !! element 0 of `y` must be a number, not `Mon`
        Histogram|c|blank !! no numbers
        Histogram|c|x|1001 !! from 0 to 1000
        Scatter|c|short|endless !! Infinity, is too large
        ToSvg|c !! nothing to draw
        SetSize|c|10|500 !! `width`
        Bar|c|days|x
        Bar|c|x|x !! is `1`, but the chart has `Mon`
        Histogram|c|x !! has labels
        Save|c|chart.png !! `.svg`
        Create|c
        Line|c|x|y
        Bar|c|days|x !! has numbers
        Delete|c";
    check(&mut host, calls);
    assert_eq!(host.held_memory(), 0);
}
