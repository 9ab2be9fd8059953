//! Numbers and names as they appear in messages and labels.

/// A whole number with thousands separators.
pub fn count(n: impl Into<u64>) -> String {
    let digits = n.into().to_string();
    let mut text = String::new();
    for (i, digit) in digits.chars().enumerate() {
        if i > 0 && (digits.len() - i) % 3 == 0 {
            text.push(',');
        }
        text.push(digit);
    }
    text
}

/// "1 node", "2,000 nodes".
pub fn plural(n: usize, noun: &str) -> String {
    format!("{} {noun}{}", count(n as u64), if n == 1 { "" } else { "s" })
}

/// A number to at most `digits` significant figures, with a true minus sign.
pub fn number(x: f64, digits: usize) -> String {
    if x == 0.0 {
        return "0".into();
    }
    let scientific = format!("{:.*e}", digits.saturating_sub(1), x);
    let rounded = parse_number(&scientific).unwrap_or(x);
    let text = if (1e-4..1e7).contains(&rounded.abs()) { format!("{rounded}") } else { format!("{rounded:e}") };
    text.replace('-', "−")
}

/// The same, with the zeros at the end that rounding has left. 4.88006 is 4.880, and 3 is 3.
pub fn with_all_figures(x: f64, digits: usize) -> String {
    let text = number(x, digits);
    let shown = text.trim_start_matches(['−', '0', '.']).chars().filter(char::is_ascii_digit).count();
    if text.contains('e') || shown >= digits || number(x, 9) == text {
        return text;
    }
    format!("{text}{}{}", if text.contains('.') { "" } else { "." }, "0".repeat(digits - shown))
}

/// A finite decimal number such as `−1.5e3`, `+.5` or `007`, with either minus sign.
pub fn parse_number(text: &str) -> Option<f64> {
    let with_true_minus = || text.contains('−').then(|| text.replace('−', "-").parse().ok())?;
    text.parse::<f64>().ok().or_else(with_true_minus).filter(|number| number.is_finite())
}

/// A positive number, rounded down to two figures, so that it stays true as a lower bound.
pub fn at_most(x: f64) -> String {
    let unit = libm::pow(10.0, libm::log10(x).floor() - 1.0);
    number((x / unit).floor() * unit, 2)
}

/// Whether an error is only rounding, and so is left out.
pub fn is_rounding(mean: f64, se: f64) -> bool {
    se <= 1e-12 * mean.abs()
}

/// "mean ± se", with the mean cut at the second figure of its error.
pub fn estimate(mean: f64, se: f64) -> String {
    if is_rounding(mean, se) {
        return number(mean, 5);
    }
    let decimals = 1.0 - libm::log10(se).floor();
    if (0.0..=8.0).contains(&decimals) {
        return format!("{mean:.0$} ± {se:.0$}", decimals as usize).replace('-', "−");
    }
    let ratio = (mean / se).abs();
    let digits = (libm::log10(ratio.max(1.0)) as usize + 2).min(10);
    format!("{} ± {}", number(mean, digits), number(se, 2))
}

/// A number in subscript digits, as in g₁₂.
pub fn subscript(n: usize) -> String {
    n.to_string().bytes().filter_map(|digit| char::from_u32(0x2080 + u32::from(digit - b'0'))).collect()
}

/// A user's text in quotes, cut to a length that suits a message.
pub fn quoted(text: &str) -> String {
    let short: String = text.chars().take(60).map(|c| if c.is_control() { ' ' } else { c }).collect();
    format!("\"{short}{}\"", if text.chars().nth(60).is_some() { "…" } else { "" })
}

/// "(2, 4)".
pub fn tuple(values: &[u32]) -> String {
    format!("({})", values.iter().map(u32::to_string).collect::<Vec<_>>().join(", "))
}

/// The known word nearest to a misspelt one, followed by all the choices.
pub fn suggestion(given: &str, known: &[&str]) -> String {
    let given = given.chars().take(60).collect::<String>().to_ascii_lowercase();
    let distance = |word: &str| strsim::osa_distance(&given, &word.to_ascii_lowercase());
    match known.iter().min_by_key(|word| distance(word)) {
        Some(nearest) => format!("Did you mean {}? The choices are: {}.", quoted(nearest), known.join(", ")),
        None => "Remove it.".into(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_keep_their_figures() {
        assert_eq!(number(2.654_816, 3), "2.65");
        assert_eq!(number(-0.000_012_34, 2), "−1.2e−5");
        assert_eq!(estimate(0.012_140_3, 2.7e-6), "0.0121403 ± 0.0000027");
        assert_eq!((estimate(1.5, 3e-16), at_most(19.7)), ("1.5".into(), "19".into()));
        assert_eq!(
            [4.88006, 3.0, 12.0001, -0.05000003].map(|x| with_all_figures(x, 4)),
            ["4.880", "3", "12.00", "−0.05000"]
        );
        assert_eq!(count(1_234_567_u32), "1,234,567");
    }

    #[test]
    fn only_finite_numbers_parse() {
        assert_eq!(["−2.5e−3", "+.5", "007"].map(parse_number), [Some(-0.0025), Some(0.5), Some(7.0)]);
        assert_eq!(["inf", "NaN", "1e999", "1e", ""].map(parse_number), [None; 5]);
    }
}
