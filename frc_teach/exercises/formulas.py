"""The formulas, factors and symbols of the course. A question lists those that it needs.

They are what a student cannot be asked to remember. Statics and plane geometry are not here.
"""

from .formula import Formula

TENSION_LAW = Formula(
    "FRC in tension",
    "The stress rises with slope E to σ_cr = E·ε_cr, where the FRC cracks. It then runs straight to μ·σ_cr at "
    "a strain of α·ε_cr, and stays there until the fibres fail at β_tu·ε_cr.",
)
COMPRESSION_LAW = Formula(
    "FRC in compression",
    "The stress rises with slope E to ω·σ_cr, and stays there until the FRC crushes at a strain of λ_cu·ε_cr.",
    [TENSION_LAW],
)
STEEL_LAW = Formula("Steel", "It is elastic up to f_y, and stays at f_y until it ruptures at ε_su.")
FRP_LAW = Formula("FRP", "It is elastic until it ruptures at ε_fu.")
STRAINS = Formula(
    "Strains in a section",
    "Plane sections stay plane. The bottom face stretches by β·ε_cr, and the top face shortens by λ·ε_cr. "
    "The neutral axis is k·h below the top face.",
)
STAGE_NAMES = Formula(
    "Stages",
    "Stage 1 is uncracked. A cracked section is in stage T.C.S.1:\n"
    "- T is 2 while β is between 1 and α, and then 3\n"
    "- C is 1 while the top face is elastic, and then 2\n"
    "- S is 1 while the steel is elastic, and then 2",
    [COMPRESSION_LAW, STEEL_LAW, STRAINS],
)
DUCTILITY = Formula("Curvature ductility", "φ_u is the curvature at failure, and φ_y that at first yield.")
NORMALISED = Formula(
    "Normalised moment and curvature",
    "    M′ = M/M_cr, with M_cr = σ_cr·b·h²/6\n    φ′ = φ/φ_cr, with φ_cr = 2·ε_cr/h",
)
EFFECTIVENESS = Formula(
    "Effectiveness of a parameter",
    "It is ΔM/M_min: the gain in moment over the lesser moment, at one curvature.",
)
PRESTRAIN = Formula("Prestrain", "A bar's strain is that of the concrete beside it, plus its prestrain.")
DEFLECTIONS = Formula(
    "Deflection at mid-span",
    "For an elastic, simply supported span L, with a curvature φ at mid-span:\n"
    "    δ = φ·L²/8 under a constant moment\n"
    "    δ = (5/48)·φ·L² under a uniform load\n"
    "    δ = φ·L²/12 under one load at mid-span",
)
VIRTUAL_WORK = Formula(
    "Virtual work",
    "    δ = ∫ φ·m dx, where m is the moment from a unit load at the place of δ\n"
    "Simpson's rule, for four equal steps Δx:\n"
    "    ∫ f dx = (Δx/3)·(f_0 + 4·f_1 + 2·f_2 + 4·f_3 + f_4)",
)

CRACK_WIDTH = Formula(
    "Crack width",
    "    w = 2·l·(σ_s − 0.6·σ_sr)/E_s, once σ_s has passed σ_sr\n"
    "l is the transfer length. σ_s is E_s times the strain of the section at the height of the bars, and σ_sr "
    "is its value when a new crack forms.",
)
BOND_LENGTH = Formula(
    "Length that bond needs",
    "    l_b = (f_ctm − f_Fts)/(4·τ_bm) × Ø/ρ_ef, for bars of diameter Ø\n"
    "    f_ctm = E·ε_cr, f_Fts = μ·f_ctm and τ_bm = 1.8·f_ctm",
)
TRANSFER_LENGTH = Formula(
    "Transfer length, by the Model Code 2010",
    "    l = c + l_b, where c is the cover to the bars' surface\n"
    "    ρ_ef = A_s/(b·h_ef), with h_ef the lesser of 2.5·(h − d) and a third of the depth in tension",
    [BOND_LENGTH],
)
DRAFT_TRANSFER_LENGTH = Formula(
    "Transfer length, by Taheri et al.",
    "    l = l_b\n    ρ_ef = A_s/(b·h_ef), with h_ef the whole depth in tension",
    [BOND_LENGTH],
)

RESIDUAL_STRENGTHS = Formula(
    "Residual strengths of a notched prism",
    "    f_R = 3·F·L/(2·b·h_sp²), where h_sp is the depth above the notch\n"
    "f_R1, f_R2, f_R3 and f_R4 take the load F at a crack mouth opening (CMOD) of 0.5, 1.5, 2.5 and 3.5 mm.",
)
CHARACTERISTIC = Formula(
    "Characteristic value",
    "    f_k = mean − t·√(1 + 1/n_p)·s\n"
    "s is the standard deviation of the n_p prisms, with n_p − 1 in its denominator, and t is Student's t.",
)
CLASSES = Formula(
    "Classes of FRC",
    "The number is the greatest of 1, 1.5, 2, 2.5, 3, 4, 5, 6, 7, 8 MPa that f_R1k reaches. The letter comes "
    "from f_R3k/f_R1k: a from 0.5, b from 0.7, c from 0.9, d from 1.1, e from 1.3.",
)
FIBRE_STRESSES = Formula(
    "Stress in the fibres, for bending",
    "    f_Fts = 0.45·f_R1 in service\n    f_Ftu = f_R3/3 at the ultimate state",
)
MATERIAL_FACTORS = Formula(
    "Partial factors for materials",
    "A design strength is the characteristic one over γ_c = 1.5 for concrete, γ_f = 1.5 for fibres, and "
    "γ_s = 1.15 for steel.",
)
LOAD_FACTORS = Formula(
    "Partial factors for loads", "The design load is 1.35 times the permanent load plus 1.5 times the variable."
)
STRESS_BLOCKS = Formula(
    "Design stress blocks",
    "With the neutral axis at a depth c, the concrete carries f_cd over a depth 0.8·c. The fibres carry their "
    "design stress f_Ftud everywhere below the axis, and yielded bars carry f_yd.",
    [FIBRE_STRESSES, MATERIAL_FACTORS],
)
CRACKING_MOMENT = Formula("Cracking moment", "    M_cr = f_ctm·b·h²/6")
SHEAR_FIBRE_STRESS = Formula(
    "Stress in the fibres, for shear",
    "The linear law runs from 0.45·f_R1k at no opening to 0.5·f_R3k − 0.2·f_R1k at an opening of 2.5 mm. "
    "f_Ftuk is its stress at 1.5 mm.",
)
SHEAR = Formula(
    "Shear resistance without stirrups",
    "    V_Rd = (0.18/γ_c)·k_d·∛(100·ρ_l·k_F·f_ck)·b·d, in N, mm and MPa\n"
    "    k_d = 1 + √(200/d), at most 2\n"
    "    ρ_l = A_s/(b·d), at most 0.02\n"
    "    k_F = 1 + 7.5·f_Ftuk/f_ctk, with f_ctk = 0.7·f_ctm\n"
    "V_Rd is at least 0.035·√(k_d³·f_ck)·b·d.",
    [SHEAR_FIBRE_STRESS, MATERIAL_FACTORS],
)
FIBRE_CONDITIONS = Formula(
    "Conditions on the fibres",
    "A design may use them if f_R1k > 0.4·f_Lk, f_R3k > 0.5·f_R1k and f_R1k is at least 1 MPa. They replace "
    "the minimum stirrups if f_Ftuk is at least 0.08·√f_ck. The mean tensile strength is f_ctm = 0.3·∛(f_ck²).",
    [SHEAR_FIBRE_STRESS],
)
LONG_TERM_CHECK = Formula(
    "Limits in service",
    "Cracks may be 0.3 mm wide, and the deflection span/250. Check the new beam under the whole load, and the "
    "old one under the lasting load. For the old one, divide the concrete's modulus by 1 + ϕ. By hand, take a "
    "creep coefficient ϕ of 2.2 and a shrinkage of 0.5 ‰.",
)
FRP_STRENGTH = Formula("Design strength of FRP", "FRP is elastic up to f_u/γ_frp, with γ_frp = 1.5.")

STRAIN_PLANE = Formula(
    "Strain under bending about two axes",
    "    ε = ε_0 − χ_x·(y − y_c) − χ_y·(x − x_c)\ny points up, and the centroid is at (x_c, y_c).",
)
SECANT_ITERATION = Formula(
    "Secant iteration",
    "Each round solves the section as if it were elastic. Each fibre takes as its modulus its stress over its "
    "strain in the round before.",
)
CREEP = Formula(
    "Creep",
    "A lasting step of stress Δσ gives a strain of Δσ·(1 + ϕ)/E, where ϕ is its creep coefficient. "
    "The effective modulus is E/(1 + ϕ).",
)
SHRINKAGE_CURVATURE = Formula(
    "Curvature from shrinkage",
    "    φ_sh = ε_sh·n·A_s·(d − x)/I, the same all along the beam\n"
    "n is E_s over the effective modulus. x is the depth of the cracked section's neutral axis, and I its "
    "second moment of area, with the bars counted n times.",
    [CREEP],
)

PULL_OUT = Formula(
    "Pull-out of one fibre",
    "    F = π·d_f·l_e·τ\nd_f is its diameter, l_e the length that is embedded and slides, and τ the bond.",
)
FIBRE_COUNT = Formula(
    "Fibres across a crack",
    "A unit of area is crossed by α_f·V_f/A_f fibres. V_f is their share of the volume, and A_f the "
    "cross-section of one. α_f is 1 if they are aligned, 2/π if they lie in a plane, and ½ if they point every "
    "way in space.",
)
BRIDGING = Formula(
    "Stress across a crack",
    "    σ = σ_0·(1 − 2·w/l_f)², with σ_0 = α_f·τ·V_f·l_f/d_f\n"
    "w is the opening, l_f and d_f are a fibre's length and diameter, and τ is the bond.",
    [FIBRE_COUNT],
)
PRISM_FROM_FIBRES = Formula(
    "f_R3 from the fibres", "f_R3 is three times the stress at an opening of w = 1.67 mm.", [BRIDGING]
)

TWO_SPANS = Formula(
    "Two equal elastic spans",
    "With a load P in the middle of each span L, the moment is 3·P·L/16 over the support and 5·P·L/32 in the "
    "span.",
)
REDISTRIBUTION = Formula(
    "Redistribution", "It is 1 − M/M_el, where M is the support's moment and M_el the elastic one."
)
HINGE_ROTATION = Formula(
    "Rotation of a hinge",
    "    θ = (φ_u − φ_y)·l_p\nl_p is its length, and φ_y and φ_u are the curvatures at yield and at failure.",
)
