"""Designations as they are sold, against the sizes in dealers' tables."""

import pytest
from rolling import roller_screw

from geomgen.errors import SpecError
from geomgen.families.registry import advice_on, read_design
from geomgen.families.roller_screw.threads.designation import read_designation


@pytest.mark.parametrize(
    ("texts", "major", "pitch", "starts", "hand"),
    [
        ("T8x8; T8; Tr8x8; Tr8*8-2p; Tr8x8P2; T8x8 4 start", 8, 2, 4, "right"),
        ("Tr8x8lh; tr 8 × 8 (P2) LH; T8x8 left hand", 8, 2, 4, "left"),
        ("Tr8x4; T8x4; T8 2 start", 8, 2, 2, "right"),
        ("Tr8x1,5; Tr8", 8, 1.5, 1, "right"),
        ("Tr8x2; T8-2", 8, 2, 1, "right"),
        ("Tr10x4; Tr10x4(P4)", 10, 4, 1, "right"),
        ("Tr10x4(P2); T10x4", 10, 2, 2, "right"),
        ("Tr 40 × 7-7e; Tr40x7 7e; Tr40; TR40X7-7H/7e", 40, 7, 1, "right"),
        ("Tr40x14P7LH-7e; Tr40x14(P7)-7eLH", 40, 7, 2, "left"),
        ("M12; M12-6g; M12x1.75; M12-1.75", 12, 1.75, 1, "right"),
        ("M18x1-6g-LH; M 18 x 1 left", 18, 1, 1, "left"),
        ("M16xPh3P1.5; M16x3(P1,5)", 16, 1.5, 2, "right"),
        ('1/2-10 ACME; ½-10 Acme; 1/2"-10 ACME-2G; ACME 0.5-10; 1/2 acme', 12.7, 2.54, 1, "right"),
        ("1/2-10 ACME 5 start LH; 0.500-0.1P-0.5L-ACME-2G-LH", 12.7, 2.54, 5, "left"),
        ("1 1/4-5 ACME; 1-1/4-5 ACME", 31.75, 5.08, 1, "right"),
        ("1/4-20 UNC-2A", 6.35, 1.27, 1, "right"),
    ],
)
def test_a_designation_is_read(texts, major, pitch, starts, hand):
    for text in texts.split("; "):
        assert read_designation(text)[1:5] == (major, pitch, starts, hand), text


@pytest.mark.parametrize(
    ("text", "flank_angle", "diameters"),
    [
        ("M18x1", 30, (18, 17.350, 16.773)),
        ("M12", 30, (12, 10.863, 9.853)),
        ("1/2-10 ACME", 14.5, (12.7, 11.43, 9.652)),
        ("T8x8", 15, (8, 7, 5.5)),
    ],
)
def test_a_bought_screw_has_its_tabulated_diameters(text, flank_angle, diameters):
    design = roller_screw("screw-only", thread={"designation": text})
    screw = design.report()["geometry"]["screw"]
    found = [screw[f"{name}_diameter"] for name in ("tip", "pitch", "root")]
    assert found == pytest.approx(diameters, abs=1e-3)
    assert screw["flank_angle"] == pytest.approx(flank_angle)


def test_a_metric_nut_has_its_tabulated_bore():
    nut = roller_screw("nut-only", thread={"designation": "M36x2"}).report()["geometry"]["nut"]
    assert (nut["tip_diameter"], nut["pitch_diameter"]) == pytest.approx((33.835, 34.701), abs=1e-3)
    assert nut["root_diameter"] > 36


@pytest.mark.parametrize(
    ("text", "reading", "other"),
    [
        ("Tr10x4", "one start of pitch 4 mm", "Tr10x4(P2)"),
        ("Tr20x8LH", "one start of pitch 8 mm", "Tr20x8(P4)LH"),
        ("Tr8x4", "2 starts of pitch 2 mm", "Tr8x4(P2)"),
        ("T8", "4 starts of pitch 2 mm", "Tr8x8(P2)"),
    ],
)
def test_a_lead_that_is_no_tabulated_pitch_is_explained(text, reading, other):
    design = roller_screw("screw-only", thread={"designation": text})
    said = advice_on(design)[0]
    assert reading in said.text and other in said.text
    assert read_designation(said.cure["thread.designation"]).doubt is None


@pytest.mark.parametrize("text", ["Tr30x6", "Tr45x10", "Tr8x2", "M18x1", "Tr20"])
def test_a_plain_designation_needs_no_explaining(text):
    assert read_designation(text).doubt is None


@pytest.mark.parametrize(
    ("text", "cure"),
    [("M8x1000", "M8"), ("M13", "M13x1.5"), ("1/2-10", "1/2-10 ACME"), ("20x4", "Tr20x4")],
)
def test_a_refusal_offers_what_was_meant(text, cure):
    with pytest.raises(SpecError) as refusal:
        roller_screw("screw-only", thread={"designation": text})
    assert refusal.value.cure == {"thread.designation": cure}


@pytest.mark.parametrize("text", ["Tr10x4", "T8x12", "3/8-8 ACME 4 start"])
def test_a_coarse_or_steep_screw_gets_rollers_that_keep_a_thread(text):
    design = roller_screw("screw-only", thread={"designation": text}, fit={"process": "filament"})
    assert read_design(design.spec).members == design.members


def test_the_advice_on_a_printers_lead_screw_clears_each_warning():
    spec = {
        "layout": "screw-only",
        "thread": {"designation": "T8x8"},
        "fit": {"process": "filament"},
    }
    design = read_design({"kind": "roller-screw", **spec})
    for caution, advice in zip(design.cautions, advice_on(design), strict=True):
        cured = read_design(design.given, advice.cure)
        assert caution.topic not in [each.topic for each in cured.cautions]
        assert "fit.nozzle" not in advice.cure
