//! The throughput ratios as a bar chart.

const LEFT: f64 = 230.0;
const WIDTH: f64 = 460.0;
const TOP: f64 = 60.0;
const ROW: f64 = 36.0;
const SERIES: [(&str, &str); 2] =
    [("summing consumer", "#0072B2"), ("branching consumer", "#E69F00")];

/// lexgen's throughput over logos's on one workload.
pub struct Ratios {
    pub name: String,
    pub sum: f64,
    pub branch: f64,
}

pub fn draw(all: &[Ratios]) -> String {
    let most = all.iter().map(|ratios| ratios.sum.max(ratios.branch)).fold(1.0, f64::max);
    let halves = (most * 2.0).ceil() as u32;
    let (x, bottom) =
        (|ratio: f64| LEFT + ratio * 2.0 / f64::from(halves) * WIDTH, TOP + ROW * all.len() as f64);
    let mut shapes = vec![text(
        12.0,
        22.0,
        "start",
        "Throughput of lexgen over logos. Right of the dark line, lexgen is faster.",
    )];
    for (index, (name, colour)) in SERIES.into_iter().enumerate() {
        let left = LEFT + 170.0 * index as f64;
        shapes.extend([bar(left, 36.0, 12.0, colour), text(left + 18.0, 47.0, "start", name)]);
    }
    for half in 0..=halves {
        let (ratio, colour) = (f64::from(half) / 2.0, if half == 2 { "#222" } else { "#ddd" });
        shapes.push(format!(
            r#"<path d="M{:.0} {}V{bottom}" stroke="{colour}"/>"#,
            x(ratio),
            TOP - 4.0
        ));
        shapes.push(text(x(ratio), bottom + 16.0, "middle", &format!("{ratio}×")));
    }
    for (row, ratios) in all.iter().enumerate() {
        let top = TOP + ROW * row as f64;
        shapes.push(text(LEFT - 10.0, top + 18.0, "end", &ratios.name));
        for ((ratio, (_, colour)), top) in
            [ratios.sum, ratios.branch].into_iter().zip(SERIES).zip([top, top + 14.0])
        {
            shapes.push(bar(LEFT, top, x(ratio) - LEFT, colour));
            shapes.push(text(x(ratio.max(1.0)) + 5.0, top + 11.0, "start", &format!("{ratio:.2}")));
        }
    }
    format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{}\" height=\"{}\" font-family=\"sans-serif\" font-size=\"13\">\n\
         <rect width=\"100%\" height=\"100%\" fill=\"#fff\"/>\n{}\n</svg>\n",
        LEFT + WIDTH + 50.0,
        bottom + 28.0,
        shapes.join("\n")
    )
}

fn bar(x: f64, y: f64, width: f64, colour: &str) -> String {
    format!(r#"<rect x="{x:.0}" y="{y:.0}" width="{width:.0}" height="12" fill="{colour}"/>"#)
}

fn text(x: f64, y: f64, anchor: &str, text: &str) -> String {
    let text = text.replace('&', "&amp;").replace('<', "&lt;");
    format!(r#"<text x="{x:.0}" y="{y:.0}" text-anchor="{anchor}">{text}</text>"#)
}
