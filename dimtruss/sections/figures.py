"""The properties that are listed for a section, wherever it is shown."""

from dimtruss.messages import phrase

# JSON key, attribute, symbol, unit, meaning.
GROSS = (
    ("a_mm2", "area", "A", "mm²", phrase("area")),
    ("iy_mm4", "i_y", "I_y", "mm⁴", phrase("major axis")),
    ("iz_mm4", "i_z", "I_z", "mm⁴", phrase("minor axis")),
    ("it_mm4", "i_t", "I_t", "mm⁴", phrase("torsion constant")),
    ("iw_mm6", "i_w", "I_w", "mm⁶", phrase("warping constant")),
    ("yg_mm", "y_g", "y_g", "mm", phrase("centroid from the web's mid-line")),
    ("y0_mm", "y_0", "y_0", "mm", phrase("shear centre from the centroid")),
    ("fya_mpa", "f_ya", "f_ya", "MPa", phrase("average yield strength")),
)
EFFECTIVE = (
    ("a_eff_mm2", "a_eff", "A_eff", "mm²", phrase("compression")),
    ("e_n_mm", "e_n", "e_N", "mm", phrase("shift of the centroid, away from the web")),
    ("wy_com_mm3", "wy_com", "W_y,com", "mm³", phrase("major axis: compressed fibre")),
    ("wy_ten_mm3", "wy_ten", "W_y,ten", "mm³", phrase("major axis: stretched fibre")),
    ("wz_lips_com_mm3", "wz_lips_com", "W_z,com", "mm³", phrase("minor axis, lips compressed: to the lips")),
    ("wz_lips_ten_mm3", "wz_lips_ten", "W_z,ten", "mm³", phrase("minor axis, lips compressed: to the web")),
    ("wz_web_com_mm3", "wz_web_com", "W_z,com", "mm³", phrase("minor axis, web compressed: to the web")),
    ("wz_web_ten_mm3", "wz_web_ten", "W_z,ten", "mm³", phrase("minor axis, web compressed: to the lips")),
)
