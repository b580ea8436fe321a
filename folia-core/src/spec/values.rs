//! The syntax of typed attribute values.

use std::time::Duration;

fn is_digits(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

/// Unlike `parse`, this takes no sign.
fn whole_number(text: &str) -> Option<u64> {
    if is_digits(text) { text.parse().ok() } else { None }
}

pub(crate) fn flag(value: &str) -> Option<bool> {
    match value.trim_ascii() {
        "yes" | "true" => Some(true),
        "no" | "false" => Some(false),
        _ => None,
    }
}

#[inline]
pub(crate) fn count(value: &str) -> Option<u32> {
    value.parse().ok().or_else(|| value.trim_ascii().parse().ok())
}

pub(crate) fn probability(value: &str) -> Option<f64> {
    value.trim_ascii().parse().ok().filter(|number| (0.0..=1.0).contains(number))
}

#[inline]
pub(crate) fn is_probability(value: &str) -> bool {
    value.strip_prefix("0.").is_some_and(is_digits) || value == "1.0" || probability(value).is_some()
}

/// `H:M:S` with an optional fraction; the fields may have any width and size.
pub(crate) fn timestamp(value: &str) -> Option<Duration> {
    let value = value.trim_ascii();
    let (clock, fraction) = value.split_once('.').unwrap_or((value, "0"));
    let mut fields = clock.split(':');
    let hours = whole_number(fields.next()?)?;
    let minutes = whole_number(fields.next()?)?;
    let seconds = whole_number(fields.next()?)?;
    if fields.next().is_some() || !is_digits(fraction) {
        return None;
    }
    let digits = fraction.bytes().chain([b'0'; 9]).take(9);
    let nanoseconds = digits.fold(0, |sum, digit| sum * 10 + u32::from(digit - b'0'));
    let seconds = hours.checked_mul(60)?.checked_add(minutes)?.checked_mul(60)?.checked_add(seconds)?;
    Some(Duration::new(seconds, nanoseconds))
}

/// Whether `value` is an XSD `dateTime`.
pub(crate) fn is_datetime(value: &str) -> bool {
    let value = value.trim_ascii();
    let value = value.strip_prefix('-').unwrap_or(value);
    let (year, rest) = value.split_at(value.bytes().take_while(u8::is_ascii_digit).count());
    let year_is_valid = year.len() >= 4 && year != "0000" && (year.len() == 4 || !year.starts_with('0'));
    let &[b'-', m1, m2, b'-', d1, d2, b'T', h1, h2, b':', n1, n2, b':', s1, s2, ref tail @ ..] = rest.as_bytes() else {
        return false;
    };
    let [month, day, hour, minute, second] = [[m1, m2], [d1, d2], [h1, h2], [n1, n2], [s1, s2]].map(two_digits);
    let (fraction, zone) = match tail {
        [b'.', rest @ ..] => rest.split_at(rest.iter().take_while(|byte| byte.is_ascii_digit()).count()),
        _ => (&b"0"[..], tail),
    };
    let is_midnight = (hour, minute, second) == (24, 0, 0) && fraction.iter().all(|&digit| digit == b'0');
    year_is_valid
        && (1..=days_in(month, year)).contains(&day)
        && (is_midnight || hour < 24 && minute < 60 && second < 60)
        && !fraction.is_empty()
        && is_zone(zone)
}

/// The number that two digits spell. Any other bytes give a number that is too large for every field of a date.
fn two_digits(digits: [u8; 2]) -> u32 {
    let [tens, units] = digits.map(|digit| char::from(digit).to_digit(10).unwrap_or(100));
    tens * 10 + units
}

pub(crate) fn days_in(month: u32, year: &str) -> u32 {
    match month {
        2 => {
            let year = year.bytes().fold(0, |sum, digit| (sum * 10 + u32::from(digit - b'0')) % 400);
            if year == 0 || year % 4 == 0 && year % 100 != 0 { 29 } else { 28 }
        }
        4 | 6 | 9 | 11 => 30,
        1..=12 => 31,
        _ => 0,
    }
}

fn is_zone(zone: &[u8]) -> bool {
    match *zone {
        [] | [b'Z'] => true,
        [b'+' | b'-', h1, h2, b':', m1, m2] => {
            let hours = two_digits([h1, h2]);
            let minutes = two_digits([m1, m2]);
            minutes < 60 && (hours, minutes) <= (14, 0)
        }
        _ => false,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn datetimes_follow_the_calendar() {
        for valid in
            ["2024-02-29T23:59:59", "2000-02-29T24:00:00.0Z", "-0044-03-15T12:00:00+14:00", "12345-01-01T00:00:00"]
        {
            assert!(is_datetime(valid), "{valid}");
        }
        let dates = ["1900-02-29T00:00:00", "2024-13-01T00:00:00", "2024-04-31T00:00:00", "0000-01-01T00:00:00"];
        let times = ["2024-01-01", "2024-01-01T24:00:01", "2024-01-01T10:00:00.", "2024-01-01T10:00:00+14:30", "é"];
        for invalid in dates.into_iter().chain(times) {
            assert!(!is_datetime(invalid), "{invalid}");
        }
    }

    #[test]
    fn a_fraction_of_a_timestamp_is_decimal() {
        assert_eq!(timestamp("1:02:03.5"), Some(Duration::from_millis(3_723_500)));
        assert_eq!(timestamp("0:0:90"), Some(Duration::from_secs(90)));
        for invalid in ["02:03", "1:2:3:4", "1:2:+3", "1:2:3.", "99999999999999999999:0:0"] {
            assert_eq!(timestamp(invalid), None, "{invalid}");
        }
    }

    #[test]
    fn probabilities_lie_between_zero_and_one() {
        assert_eq!(["0", "1", "5e-1", ".25"].map(probability), [Some(0.0), Some(1.0), Some(0.5), Some(0.25)]);
        assert!(!["NaN", "inf", "1.01", "-0.1", "0,5"].into_iter().any(is_probability));
    }
}
