import pytest

from hp_core.common.errors import InputError, require_positive
from hp_core.common.words import Words, joined
from hp_xl.units.wording import in_system


# The US figures are from the definitions: 25.4 mm, 0.3048 m, 6894.76 Pa, 249.089 Pa and 0.293071 W.
@pytest.mark.parametrize(
    ("value", "unit", "si", "us"),
    [
        (233.15, "K", "-40 °C", "-40 °F"),
        (373.15, "K", "100 °C", "212 °F"),
        (10, "dK", "10 K", "18 Δ°F"),
        (0.004, "dK", "0.004 K", "0.0072 Δ°F"),
        (25.4, "mm", "25.4 mm", "1 in"),
        (0.0254, "m", "0.0254 m", "1 in"),
        (3.048, "m", "3.048 m", "10 ft"),
        (3.048, "m/s", "3.048 m/s", "10 ft/s"),
        (101325, "Pa", "101,325 Pa", "14.7 psi"),
        (498.178, "dPa", "498.2 Pa", "2 in. w.g."),
        (68947.6, "dPa", "68,950 Pa", "10 psi"),
        (1000, "W", "1000 W", "3412 Btu/h"),
        (1.7307, "W/m K", "1.731 W/m K", "1 Btu/h ft °F"),
        (0.54631, "%", "55%", "55%"),
    ],
)
def test_a_quantity_is_said_in_either_system(value, unit, si, us):
    words = Words("it is {x}.", x=(value, unit))
    assert (in_system(words, "si"), in_system(words, "us")) == (f"it is {si}.", f"it is {us}.")


@pytest.mark.parametrize("text", ["a 22 x 1 mm tube", '"5 mm" is not a fluid', "below 2.18 K", "at 100 °C", "{x}"])
def test_text_is_never_converted(text):
    assert in_system(text, "us") == text
    assert in_system(Words("{name} at {x}", name=text, x=(273.15, "K")), "us") == f"{text} at 32 °F"


def test_quantities_outlast_joining_and_a_refusal():
    assert in_system(joined(", ", ["in row 3", Words("{x}", x=(373.15, "K"))]), "us") == "in row 3, 212 °F"
    with pytest.raises(InputError) as refusal:
        require_positive("length", -3.048, "m")
    assert in_system(refusal.value.led_by("pipe: ").words, "us").startswith("pipe: length is -10 ft;")


def test_two_quantities_that_differ_are_told_apart_in_either_system():
    words = Words("{a} is over {b}", a=(373.1611, "K"), b=(373.15, "K"))
    assert (words, in_system(words, "us")) == ("100.01 °C is over 100 °C", "212.02 °F is over 212 °F")
