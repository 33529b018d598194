"""Section properties against handbook formulas; stress, design and serviceability against results worked by hand."""

import json

import pytest

import tutor
from tests.support.problems import GALLERY, OVERHANG, beam, formula, same
from tests.support.proof import prove_report

WALL, SPAN = "fixed, at: 0", "pin, at: 0; roller, at: L"
COUPLE = "moment, value: M0, at: L, direction: ccw"
T_BOTTOM = "(b*t*(d - t/2) + s*(d - t)**2/2)/(b*t + s*(d - t))"


@pytest.mark.parametrize(
    ("section", "I", "bottom"),
    [
        ("shape: rectangle, width: b, depth: d", "b*d**3/12", "d/2"),
        ("shape: circle, diameter: d", "pi*d**4/64", "d/2"),
        ("shape: tube, diameter: d, thickness: t", "pi*(d**4 - (d - 2*t)**4)/64", "d/2"),
        ("shape: box, width: b, depth: d, thickness: t", "(b*d**3 - (b - 2*t)*(d - 2*t)**3)/12", "d/2"),
        ("shape: I, width: b, depth: d, flange: t, web: s", "(b*d**3 - (b - s)*(d - 2*t)**3)/12", "d/2"),
        (
            "shape: T, width: b, depth: d, flange: t, web: s",
            f"(s*({T_BOTTOM})**3 + b*(d - {T_BOTTOM})**3 - (b - s)*(d - {T_BOTTOM} - t)**3)/3",
            T_BOTTOM,
        ),
        ("shape: general, top: a, bottom: c", "I", "c"),
        # A channel on its back, as a rectangle less a notch.
        (
            "shape: built, rectangles: [{width: 6*t, depth: 4*t, bottom: 0}], "
            "holes: [{width: 4*t, depth: 3*t, bottom: t}]",
            "17*t**4",
            "3*t/2",
        ),
        # An equal angle.
        (
            "shape: built, rectangles: [{width: t, depth: 3*t, bottom: 0, left: 0}, "
            "{width: 2*t, depth: t, bottom: 0, left: t}]",
            "217*t**4/60",
            "11*t/10",
        ),
    ],
)
def test_section(section, I, bottom):
    solution = tutor.solve(
        beam(WALL, COUPLE, "radius of curvature at L/2, max tensile stress", f"length: L, section: {{{section}}}"),
        "macaulay",
    )
    assert same(solution.answers[0].exact, f"E*({I})/M0")
    assert same(solution.answers[1].exact, f"M0*({bottom})/({I})")
    assert prove_report(solution._report)
    assert "circular arc" in solution.to_text() and "flexure formula" in solution.to_text(why=True)


@pytest.mark.parametrize(
    ("section", "message"),
    [
        ("shape: tube, diameter: 4, thickness: 3", "too thick"),
        ("shape: rectangle, width: 4", "needs 'depth'"),
        ("shape: circle, diameter: 4, web: 1", "takes no 'web'"),
        ("shape: built, rectangles: [{width: 4, depth: 4, bottom: 0}, {width: 2, depth: 4, bottom: 3}]", "overlaps"),
        (
            "shape: built, rectangles: [{width: 4, depth: 4, bottom: 0}], holes: [{width: 2, depth: 4, bottom: 3}]",
            "reaches outside",
        ),
    ],
)
def test_an_impossible_section_is_refused(section, message):
    with pytest.raises(tutor.ProblemError, match=message):
        beam(WALL, COUPLE, "", f"length: L, section: {{{section}}}")


def test_an_unsymmetrical_section_is_checked_where_it_sags_and_where_it_hogs():
    # The moment is 6 under the load and -8 at the wall; 'top' is the nearer fibre.
    section = "length: 4, E: 1e6, section: {shape: general, I: 1, top: 1, bottom: 2}"
    loads = "point, value: 7, at: 2; moment, value: 6, at: 4, direction: ccw"
    tension, compression = tutor.solve(beam(WALL, loads, "max tensile stress, max compressive stress", section)).answers
    assert (tension.value, tension.position.value, compression.value, compression.position.value) == (12, 2, 16, 0)


def test_on_a_stepped_beam_the_greatest_stress_is_not_at_the_greatest_moment():
    answer = tutor.solve(tutor.load(GALLERY / "section-stepped-shaft.yaml")).answers[0]
    assert same(answer.exact, "32*500*0.5/(pi*0.03**3)") and answer.position.value == 0.4


def test_stress_needs_a_section_and_a_straight_beam_has_no_finite_radius():
    with pytest.raises(tutor.ProblemError, match="needs the beam's depth"):
        tutor.solve(beam(WALL, COUPLE, "max stress"))
    result = json.loads(tutor.solve(beam(WALL, "point, value: P, at: L", "radius of curvature at L")).to_json())
    assert (result["solutions"][0]["answers"][0]["exact"], result["solutions"][0]["answers"][0]["value"]) == (
        "oo",
        None,
    )


@pytest.mark.parametrize(
    ("name", "letter", "value"),
    [
        ("design-depth", "h", "(5*5000*4.5**4*12/(384*10e9*0.1*0.015))**(1/3)"),
        ("design-load", "P", "3*200e9*(0.1*0.2**3 - 0.094*0.18**3)/12*0.01/2.5**3"),
        ("design-span", "L", "(384*5000/(5*8*300))**(1/3)"),
        ("design-spring", "k", "3*2700e3/27"),
    ],
)
def test_design(name, letter, value):
    assert same(tutor.solve(tutor.load(GALLERY / f"{name}.yaml"), "all")[letter].exact, value)


def design(condition, find="", loads="point, value: P, at: 2 m", stiffness="EI: 800 kN*m^2", letter="P"):
    return tutor.solve(
        beam(WALL, loads, find, f"length: 2 m, {stiffness}", f"solve_for: {letter}\nsuch_that: {condition}")
    )


@pytest.mark.parametrize(("stiffness", "letter", "value"), [("E: 200 GPa", "I", "4e-6"), ("I: 4e6 mm^4", "E", "200e9")])
def test_a_stiffness_that_is_left_out_can_be_solved_for(stiffness, letter, value):
    assert design("max deflection = 10 mm", "", "point, value: 3 kN, at: 2 m", stiffness, letter)[
        letter
    ].exact == formula(value)


def test_letters_that_cancel_need_no_value():
    assert same(design("max slope = 0.01", "deflection at 2 m", stiffness="").answers[0].exact, "-0.01*4/3")


def test_the_governing_condition_is_named():
    solution = design("[max deflection <= 10 mm, max moment <= 5 kN*m]")
    assert solution["P"].value == 2500
    assert "greatest bending moment governs" in solution.to_text()


def test_an_unphysical_root_is_rejected_with_its_reason():
    solution = design(
        "max stress = 6 MPa",
        "",
        "point, value: 2 kN, at: 2 m",
        "section: {shape: rectangle, width: 100 mm, depth: h}",
        "h",
    )
    assert solution["h"].exact == formula("0.2")
    assert "Reject −200 mm" in solution.to_text()


def test_a_maximum_that_moves_with_the_letter_is_found_by_trial():
    # A simple span under w, and a couple of w L^2/8 on its end, is a propped cantilever: its peak is at 0.4215 L.
    share = formula("(1 + sqrt(33))/16")
    peak = float(16 * 4**4 * (share - 3 * share**3 + 2 * share**4) / 48 / 1000)
    loads = "distributed, value: 16; moment, value: M0, at: 4, direction: cw"
    solution = tutor.solve(
        beam(
            "pin, at: 0; roller, at: 4",
            loads,
            "",
            "length: 4, EI: 1000",
            f"solve_for: M0\nsuch_that: max deflection = {peak:.15f}",
        )
    )
    assert solution["M0"].value == pytest.approx(32, rel=1e-9)
    assert "try values" in solution.to_text()


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (("deflection at 2 m = 10 mm",), "no value of P.*always negative"),
        (("slope at 0 = 1 deg",), "does not depend on P"),
        (("max deflection = 10",), "has no unit"),
        (("[max deflection <= 10 mm, max moment >= 50 kN*m]",), "all the conditions"),
        (("max deflection = 10 mm", "P", "point, value: P, at: 2 m; distributed, value: w"), "too many unknowns"),
        (("max deflection = 10 mm", "", "point, value: P, at: 2 m", "", "[P, EI]"), "too many unknowns"),
        (("max deflection = 10 mm", "", "point, value: P, at: 2 m", "", "Z"), "no letter 'Z'"),
    ],
)
def test_a_design_that_cannot_be_met_is_explained(arguments, message):
    with pytest.raises(tutor.ProblemError, match=message):
        design(*arguments)


def test_a_truss_can_be_designed():
    text = (GALLERY / "truss-two-bars.yaml").read_text() + "solve_for: EA\nsuch_that: deflection at B = -L/500"
    assert same(tutor.solve(tutor.loads(text))["EA"].exact, "500*(1 + 2*sqrt(2))*P")


def test_each_span_passes_or_fails_its_limit():
    # The span rises by P c L^2 / (9 sqrt(3) EI) = 10.3 mm, against 11.1 mm; the tip drops 106.7 mm.
    result = json.loads(tutor.solve(tutor.loads(OVERHANG.read_text() + "limit: L/360")).to_json())
    assert result["limits"] == [{"span": ["A", "B"], "passes": True}, {"span": ["B", "C"], "passes": False}]


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [("200 GPa", "200 MPa", "The modulus, 200 MPa"), ("50e6 mm^4", "5000 mm^4", "The second moment")],
)
def test_a_large_slope_points_at_the_likely_slip(old, new, words):
    assert not tutor.solve(tutor.load(OVERHANG)).warnings
    (warning,) = tutor.solve(tutor.loads(OVERHANG.read_text().replace(old, new))).warnings
    assert "too large for small-deflection theory" in warning and words in warning


@pytest.mark.parametrize("goal", ["such_that: max deflection <= L/200", "limit: L/200"])
def test_a_limit_on_the_span_can_be_the_condition(goal):
    solution = tutor.solve(
        beam(WALL, "point, value: P, at: 2 m", "", "length: 2 m, EI: 800 kN*m^2", f"solve_for: P\n{goal}")
    )
    assert solution["P"].value == 3000 and "largest value of P" in solution.to_text()


def test_a_load_that_is_limited_on_both_sides_takes_its_largest_value():
    # The moments are 20 - P at midspan and -2P over the support.
    loads, goal = "point, value: 20, at: 2; point, value: P, at: 6", "solve_for: P\nsuch_that: max moment <= 16"
    solution = tutor.solve(beam("pin, at: 0; roller, at: 4", loads, "", "length: 6, EI: 1e5", goal))
    assert solution["P"].value == pytest.approx(8)
