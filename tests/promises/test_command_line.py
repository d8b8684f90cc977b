"""The commands, their flags and their JSON keys stay. Add to these lists; never take from them."""

import pytest

from dimtruss.checking.check_kinds import CHECK_KINDS
from tests.promises.outputs import flags, key_paths, printed

FLAGS = {
    "check": "--all --json --verify --working",
    "buckle": "--free-ends --json",
    "report": "-o --output --length --language",
    "loads": "--all --json",
    "size": "-o --output --force --json --no-alternatives",
    "explore": """-o --output --force --json --depths-mm --panels-m --patterns --spacings-m --rank --workers
        --price-per-kg --price-per-bolt --price-per-restraint --span-table --spans-m --snow-kn-m2
        --decimal-comma --price-per-plate""",
    "export": "-o --output --content --decimal-comma --trusses --language",
    "section": """--h --b1 --b2 --c --t --r --fy --fu --t-core --edition --distortional --buckling --working
        --json""",
    "member": """-o --output --arrangement --length --method --fy --t-core --eccentricity --bolts --gamma-m0
        --gamma-m1 --working --json""",
    "column": """-o --output --length --n-kn --m-head-knm --m-foot-knm --restraint-spacing --fy --fu --t-core
        --edition --distortional --sways --modified-chi-lt --gamma-m0 --gamma-m1 --working --json""",
    "simulate": "-o --output --arrangement --length --fy --t-core --ccx --model --working --json",
    "shell-model": "-o --output --joint --combination --grid --run --ccx --force --json",
    "tested-member": "-o --output --length --gamma-m1 --gamma-m2 --working --json",
    "evaluate-tests": "--eta-sys --gamma-m --gamma-m1 --working --json",
    "joint": "-o --output --working --json",
    "catalogue": "--import --export --reset --decimal-comma --json",
    "import-dxf": "-o --output --unit --layer --support --force --json",
    "example": "-o --output",
}

PART = "id utilisation passes governing checks combinations rules"
DESIGN = {
    "": """passes utilisation mass_kg deflection_mm elastic_deflection_mm problems warnings bolts cost
        example_prices""",
    "governing": "id check combination",
    "masses_kg": "chords braces plates bolts",
    "members": f"{PART} section count length_mm n_min_kn n_max_kn",
    "joints": f"{PART} offsets_mm web_plate_mm",
    "splices": f"{PART} chord x_mm reason description mass_kg",
    "deflections": f"{PART} deflection_mm elastic_deflection_mm limit_mm",
    "reactions": "support case fx_kn fy_kn",
    "reaction_envelopes": """support x_mm uplift_kn fx_min_kn fx_max_kn fy_min_kn fy_max_kn fx_min_combination
        fx_max_combination fy_min_combination fy_max_combination""",
    "restraints": "chord place x_mm force_kn stiffness_kn_mm",
}
DIFFERENCE = "relative quantity place case"
LAYOUT = """pattern end_depth_mm max_panel_m spacing_m panel_m passes reason utilisation mass_kg mass_kg_m2
    cost cost_per_m2 roof_m2 top_chord bottom_chord braces bolts plates restraints deflection_mm warnings"""
CRITICAL = """local_mpa local_half_wavelength_mm local_is_minimum distortional_mpa
    distortional_half_wavelength_mm distortional_is_minimum"""
DIRECTION = """moment_knm stiffness_knm_rad rows_kn shear_kn secant_stiffness_knm_rad stiffness_ratio
    stiffness_class strength_class checks"""
JSON_KEYS = {
    "check": {
        **DESIGN,
        "problems": "id check message remedy",
        "stiffness_checks": f"{PART} chord stated_kn_mm",
        "verification": "status message program compared tolerance largest_difference",
        "verification.forces": DIFFERENCE,
        "verification.reactions": DIFFERENCE,
        "verification.displacements": DIFFERENCE,
    },
    "buckle": {
        "": """passes alpha_cr combination combinations_tried brace_ends purlin_stiffness_kn_mm
            restraint_stiffness_kn_mm missing""",
        "modes": "alpha_cr combination alpha_assumed group id motion",
        "modes.shape": "id x_mm y_mm sway twist_per_m",
    },
    "size": {
        **DESIGN,
        "": f"{DESIGN['']} message alternatives_message",
        "changes": "part before after",
        "alternatives": """description end_depth_mm max_panel_m spacing_m verdict utilisation mass_kg bolts
            cost""",
    },
    "loads": {
        "": "annex qp_kn_m2 purlins_x_m assumptions warnings",
        "cpe": "across along from_left from_right",
        "cases": "name kind description generated total_fx_kn total_fy_kn purlin_forces_kn",
        "cases.strips": """start_m end_m zone direction pressure_kn_m2 end_pressure_kn_m2 qx_kn_m qy_kn_m
            end_qy_kn_m""",
        "cases.lines": "chord start_m end_m qx_kn_m qy_kn_m",
        "cases.points": "chord x_m fx_kn fy_kn",
        "combinations": "name limit_state formula factors",
    },
    "explore": {
        "": "passes ranked_by notes example_prices",
        "prices": "per_kg per_bolt per_restraint per_plate",
        "layouts": f"{LAYOUT} rank own",
        "span_table": f"{LAYOUT} span_m snow_sk_kn_m2",
    },
    "section": {
        "": """section edition distortional h_mm b1_mm b2_mm c_mm t_mm r_mm t_core_mm fy_mpa fu_mpa fya_mpa
            a_mm2 iy_mm4 iz_mm4 it_mm4 iw_mm6 yg_mm y0_mm mass_kg_m a_eff_mm2 e_n_mm wy_com_mm3 wy_ten_mm3
            wz_lips_com_mm3 wz_lips_ten_mm3 wz_web_com_mm3 wz_web_ten_mm3 within_limits generic_catalogue
            warnings working""",
        "compression": CRITICAL,
        "bending": CRITICAL,
    },
    "member": {
        "": """resistance_kn governing direct_strength_kn section arrangement method length_mm fy_mpa
            t_core_mm eccentricity_mm generic_catalogue warnings working""",
        "channel_limits_kn": "stability cross_section",
    },
    "column": {
        "": """passes verdict missing utilisation governing checks rules section section_class length_mm
            restraint_spacing_mm n_kn m_head_knm m_foot_knm sways modified_chi_lt fy_mpa t_core_mm edition
            gamma_m0 gamma_m1 generic_catalogue warnings working""",
        "lengths": "start_mm end_mm checks",
    },
    "simulate": {
        "": """peak_kn past_peak curve bounds_kn design_resistance_kn validated section arrangement length_mm
            fy_mpa t_core_mm warnings working""",
        "bounds_kn": "hinged clamped",
        "imperfections_mm": "local distortional bow",
        "runs": "ends peak_kn highest_kn outcome dynamic elements solver_version solver_error curve",
    },
    "shell-model": {"": "joint combination elements bolts x_mm deflection_mm frame_deflection_mm"},
    "tested-member": {
        "": """name length_mm resistance_kn tension_kn calibration end_calibration buckling_kn governing
            published_kn published_hinged_kn longest_mm gamma_m1 gamma_m2 warnings working""",
        "series": """length_mm tension loads_kn rk_kn calculated_kn design_kn calibrates_buckling
            calibrates_ends""",
    },
    "evaluate-tests": {
        "": "gamma_m eta_sys warnings working",
        "series": "name rk_kn rd_kn count adjusted_kn mean_kn deviation_kn k eta_k",
    },
    "joint": {
        "": f"{DIRECTION} passes verdict axial_limit_kn warnings working",
        "reversed": DIRECTION,
        "rows": "row level_mm lever_mm governing",
    },
    "catalogue": {"": "generic warnings", "sections": "name h_mm b1_mm b2_mm c_mm t_mm r_mm in_stock"},
    "import-dxf": {
        "": "unit origin spans_m warnings",
        "geometry": "top_chord_mm bottom_chord_mm posts diagonals supports purlins_x_mm restraints_x_mm",
        "left_out": "kind layer points reason",
    },
}
CHECKS = """cross_section stability shear net_section chord_shear chord_interaction chord_bending_shear
    chord_cross_section chord_net_section bolt_shear bolt_bearing post_stub web_plate_bolts splice_web_bolts
    splice_flange_bolts splice_net_section splice_block_tearing plate_bearing plate_section plate_buckling
    plate_block_tearing flange_plate end_plate end_plate_bolts end_plate_web deflection
    restraint_stiffness"""


@pytest.mark.parametrize("command", FLAGS)
def test_no_flag_is_gone(command):
    assert set(FLAGS[command].split()) - flags()[command] == set()


@pytest.mark.parametrize("command", JSON_KEYS)
def test_no_json_key_is_gone(command):
    promised = {
        f"{above}.{key}".removeprefix(".")
        for above, keys in JSON_KEYS[command].items()
        for key in keys.split()
    }
    assert promised - key_paths(printed(command)) == set()


def test_no_check_is_renamed():
    assert set(CHECKS.split()) - set(CHECK_KINDS) == set()
