import pytest

from swayframe.files import unit_names
from swayframe.model import units as u

G, KIP = 9.80665, 4448.2216152605  # exact by definition (NIST SP 811)


@pytest.mark.parametrize(
    ("text", "dimension", "system", "value"),
    [
        ("2.4 tf/cm2", u.STRESS, "N-mm", 24 * G),
        ("2400 kg/cm2", u.STRESS, "N-mm", 24 * G),
        ("2.4 t/cm²", u.STRESS, "tf-cm", 2.4),
        ("29000 ksi", u.STRESS, "N-mm", 29000 * KIP / 25.4**2),
        ("36000 PSI", u.STRESS, "kip-in", 36),
        ("235 N/mm²", u.STRESS, "kN-m", 235e3),
        ("235N/㎟", u.STRESS, "kN-cm", 23.5),
        ("235 N mm^-2", u.STRESS, "N-mm", 235),
        ("２０５　ＧＰａ", u.STRESS, "N-mm", 205e3),
        ("205 gpa", u.STRESS, "N-mm", 205e3),
        ("2.05×10⁵ Mpa", u.STRESS, "N-mm", 205e3),
        ("2.05 x 10^5", u.STRESS, "N-mm", 205e3),
        ("205 000 MPa", u.STRESS, "N-mm", 205e3),
        ("2,100,000 kgf/cm2", u.STRESS, "kgf-cm", 2.1e6),
        ("15 ft", u.LENGTH, "kip-in", 180),
        ("15'", u.LENGTH, "N-mm", 4572),
        ("3/8 in.", u.LENGTH, "N-mm", 9.525),
        ("4,5 mm", u.LENGTH, "kN-m", 0.0045),
        ("0,125 m", u.LENGTH, "N-mm", 125),
        ("1.234,5 mm", u.LENGTH, "N-mm", 1234.5),
        ("−49.1 kN/m", u.FORCE_PER_LENGTH, "N-mm", -49.1),
        ("1.2 kip/ft", u.FORCE_PER_LENGTH, "kip-in", 0.1),
        ("1.2 klf", u.FORCE_PER_LENGTH, "kip-in", 0.1),
        ("3 kN·m/rad", u.MOMENT, "N-mm", 3e6),
        ("3 kNm/mrad", u.MOMENT, "kN-m", 3e3),
        ("3 kN m/deg", u.MOMENT, "kN-m", 3 * 57.29577951308232),
        ("3 Nm", u.MOMENT, "N-mm", 3e3),
        ("3 kip-ft", u.MOMENT, "kip-in", 36),
        ("3 tf.m", u.MOMENT, "kN-m", 3 * G),
        ("2 MN", u.FORCE, "kN-m", 2e3),
        ("10 t", u.FORCE, "kN-m", 10 * G),
        ("500 lb", u.FORCE, "kip-in", 0.5),
        ("10 t", u.MASS, "kN-m", 10),
        ("10 t", u.MASS, "N-mm", 10),
        ("10 t", u.MASS, "tf-m", 10 / G),
        ("1000 lb", u.MASS, "kN-m", 0.45359237),
        ("2 kN·s²/cm", u.MASS, "kN-m", 200),
        ("23500 cm⁴", u.INERTIA, "N-mm", 235e6),
        ("83.4 cm**2", u.AREA, "N-mm", 8340),
        ("205 GPa", u.STRESS, "N-m", 205e9),
        ("205 GPa", u.STRESS, "kN-mm", 205),
        ("29000 ksi", u.STRESS, "lbf-in", 29e6),
        ("50 ksi", u.STRESS, "kip-ft", 50 * 144),
        ("10 t", u.MASS, "N-m", 1e4),
        ("1000 slug", u.MASS, "kip-ft", 1),
        ("1/200", u.RATIO, "N-mm", 0.005),
        ("2 %", u.RATIO, "N-mm", 0.02),
    ],
)
def test_a_number_with_its_unit(text, dimension, system, value):
    assert u.read_quantity(text, dimension, u.Units.named(system)) == pytest.approx(value, rel=1e-12)


@pytest.mark.parametrize(
    ("text", "dimension", "cause"),
    [
        ("10 ton", u.MASS, "metric, short or long"),
        ("100 kN", u.MASS, "not a mass"),
        ("20 degC", u.RATIO, "not a known unit"),
        ("5 mN", u.FORCE, "not a known unit"),
        ("314 mm", u.STRESS, "not a stress"),
        ("29,000 ksi", u.STRESS, "write 29000 or 29.000"),
        ("1,2,3 m", u.LENGTH, "not a number"),
        ("15 ft 6 in", u.LENGTH, "one number"),
        ("1 1/2 in", u.LENGTH, "one number"),
        ("1½ in", u.LENGTH, "one number"),
        ("10⁵", u.RATIO, "one number"),
        ("1 kN/m m", u.FORCE, "two ways"),
        ("1/0", u.RATIO, "not a number"),
        ("1 m**9**9**9", u.LENGTH, "one number"),
        ("nan", u.RATIO, "not a number"),
    ],
)
def test_what_is_in_doubt_is_refused(text, dimension, cause):
    with pytest.raises(ValueError, match=cause):
        u.read_quantity(text, dimension, u.Units.named("N-mm"))


@pytest.mark.parametrize(
    ("spellings", "powers", "size"),
    [
        ("cm/s2|CM/SEC/SEC|cm/s²|cm/ss|cm s-2|cms^-2|cm_s2|Gal|gal(cm/s/s)", unit_names.ACCELERATION, 0.01),
        ("g|G|g's", unit_names.ACCELERATION, G),
        ("%g|% g", unit_names.ACCELERATION, G / 100),
        ("kN.m|KN_M|knm|kN・m", unit_names.MOMENT, 1e3),
        ("kipft|kip-ft|k ft", unit_names.MOMENT, KIP * 0.3048),
        ("t|tf|ton", unit_names.FORCE, 1e3 * G),
        ("ms|MSEC", unit_names.TIME, 1e-3),
        ("mN|mm|volts|", unit_names.FORCE, None),
    ],
)
def test_a_record_may_spell_its_unit_loosely(spellings, powers, size):
    for spelling in spellings.split("|"):
        assert unit_names.size_in_record(spelling, powers) == pytest.approx(size)
