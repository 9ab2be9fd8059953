//! The boundary, in headless Chromium.

use super::documents::{preset, read_json};
use super::engine::{Ledger, Source, Work};
use super::figure::Figure;
use serde_json::Value;
use wasm_bindgen::prelude::*;
use wasm_bindgen_test::{wasm_bindgen_test, wasm_bindgen_test_configure};
use web_sys::{CanvasRenderingContext2d, HtmlCanvasElement};

wasm_bindgen_test_configure!(run_in_browser);

fn json(text: &str) -> Value {
    serde_json::from_str(text).unwrap()
}

fn finish(mut work: Work) -> JsValue {
    std::iter::repeat_with(|| work.advance().unwrap()).find(|result| !result.is_undefined()).unwrap()
}

fn report(source: &Source, plan: &str, sums: Vec<f64>) -> Value {
    json(&finish(source.report(plan, sums).unwrap()).as_string().unwrap())["result"].take()
}

#[wasm_bindgen_test]
fn theory_matches_the_reference() {
    for row in json(include_str!("../../tests/reference/theory.json")).as_array().unwrap() {
        let source = Source::new(&row["scenario"].to_string()).unwrap();
        let plan = finish(source.plan("theory", "{}", None, false).unwrap()).as_string().unwrap();
        let found = report(&source, &plan, Vec::new());
        assert!((found["difference"].as_f64().unwrap() / row["difference"].as_f64().unwrap() - 1.0).abs() < 1e-10);
    }
}

#[wasm_bindgen_test]
fn a_job_gives_the_native_digits() {
    let source = Source::new(include_str!("../../tests/fixtures/v1/scenario.json")).unwrap();
    let plan =
        finish(source.plan("fixation", r#"{"runs": 3000, "seed": 5}"#, None, false).unwrap()).as_string().unwrap();
    let mut ledger = Ledger::new(&plan).unwrap();
    for batch in 0.. {
        if !ledger.wants(batch) {
            break;
        }
        ledger.add(&js_sys::Float64Array::from(finish(source.batch(&plan, batch).unwrap())).to_vec());
    }
    let (found, native) =
        (report(&source, &plan, ledger.sums()), json(include_str!("../../tests/fixtures/v1/result.json")));
    native.as_object().unwrap().iter().for_each(|(key, value)| assert_eq!(&found[key], value));
}

#[wasm_bindgen_test]
fn json_in_windows_1252_is_decoded() {
    assert_eq!(read_json(b"\"Zo\xEB \x80\"", "src").unwrap(), "\"Zoë €\"");
}

#[wasm_bindgen_test]
fn a_refusal_is_an_error_with_a_field() {
    let thrown = JsValue::from(Source::new(r#"{"population": 1}"#).err().unwrap());
    assert!(thrown.is_instance_of::<js_sys::Error>());
    assert_eq!(js_sys::Reflect::get(&thrown, &"field".into()).unwrap(), "population");
}

#[wasm_bindgen_test]
fn a_figure_is_drawn_at_the_screens_density_and_can_be_probed() {
    let preset = json(&preset("fig2d").unwrap());
    let draft = finish(Source::new(&preset["scenario"].to_string()).unwrap().draft(&preset.to_string()).unwrap());
    let mut figure = Figure::new(&draft.as_string().unwrap()).unwrap();
    let canvas: HtmlCanvasElement =
        web_sys::window().unwrap().document().unwrap().create_element("canvas").unwrap().unchecked_into();
    figure.draw(&canvas, 500.0, 2.0, &[]);
    assert_eq!(canvas.width(), 1000);

    let probe = figure.probe_number(10);
    let [x, y] = ["x", "y"].map(|key| js_sys::Reflect::get(&probe, &key.into()).unwrap().as_f64().unwrap());
    let context: CanvasRenderingContext2d = canvas.get_context("2d").unwrap().unwrap().unchecked_into();
    let pixel = context.get_image_data((2.0 * x).floor(), (2.0 * y).floor(), 1.0, 1.0).unwrap().data();
    assert_eq!(pixel.0, [0x00, 0x72, 0xb2, 0xff]);
}
