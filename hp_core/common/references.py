"""The publications that the models are named after."""

import re
from collections.abc import Iterable
from typing import NamedTuple

HOW_CITED = (
    "A work marked as not consulted is cited by custom: its method was taken from handbooks and other programs, and "
    "the details of its citation have not been checked against the work itself."
)


class Reference(NamedTuple):
    """`cue` is the pattern by which a model's name or a result's method points to it; by default, its name."""

    name: str
    citation: str
    cue: str = ""
    opened: bool = False

    @property
    def standing(self) -> str:
        return "Opened." if self.opened else "Not consulted."


_IJHMT = "International Journal of Heat and Mass Transfer"
_ATE = "Applied Thermal Engineering"
_CEP = "Chemical Engineering Progress"

REFERENCES = (
    Reference(
        "AHRI 1060",
        "AHRI Standard 1060, Performance Rating of Air-to-Air Exchangers for Energy Recovery Ventilation Equipment."
        " Air-Conditioning, Heating, and Refrigeration Institute.",
    ),
    Reference(
        "Alexander",
        "E. G. Alexander, Structure-Property Relationships in Heat Pipe Wicking Materials. PhD thesis, North "
        "Carolina State University, 1972.",
    ),
    Reference("ASHRAE", "ASHRAE Handbook: Fundamentals, chapter 1, Psychrometrics. ASHRAE.", "ASHRAE|Moist air as"),
    Reference(
        "ASME B31", "ASME B31.1, Power Piping, and B31.3, Process Piping. American Society of Mechanical Engineers."
    ),
    Reference(
        "ASME VIII",
        "ASME Boiler and Pressure Vessel Code, Section VIII, Division 1, Rules for Construction of Pressure "
        "Vessels, with the stresses of Section II, Part D.",
        "ASME VIII|ASME II|UG-34",
    ),
    Reference(
        "Bar-Cohen and Rohsenow",
        "A. Bar-Cohen and W. M. Rohsenow, Thermally optimum spacing of vertical, natural convection cooled, "
        "parallel plates. Journal of Heat Transfer 106 (1984) 116–123.",
    ),
    Reference(
        "Braun",
        "J. E. Braun, S. A. Klein and J. W. Mitchell, Effectiveness models for cooling towers and cooling coils. "
        "ASHRAE Transactions 95, part 2 (1989) 164–174.",
    ),
    Reference(
        "Briggs and Young",
        "D. E. Briggs and E. H. Young, Convection heat transfer and pressure drop of air flowing across triangular "
        f"pitch banks of finned tubes. {_CEP} Symposium Series 59, no. 41 (1963) 1–10.",
    ),
    Reference(
        "Busse",
        f"C. A. Busse, Theory of the ultimate heat transfer limit of cylindrical heat pipes. {_IJHMT} 16 (1973) "
        "169–186.",
    ),
    Reference(
        "Carslaw and Jaeger",
        "H. S. Carslaw and J. C. Jaeger, Conduction of Heat in Solids, 2nd edition. Oxford University Press, 1959.",
        "cylinder source",
    ),
    Reference(
        "Charoensawan",
        "P. Charoensawan and P. Terdtoon, Thermal performance of horizontal closed-loop oscillating heat pipes. "
        f"{_ATE} 28 (2008) 460–466; and S. Khandekar, P. Charoensawan, M. Groll and P. Terdtoon, Closed loop "
        f"pulsating heat pipes, part B. {_ATE} 23 (2003) 2021–2033.",
    ),
    Reference(
        "Chi",
        "S. W. Chi, Heat Pipe Theory and Practice: A Sourcebook. Hemisphere, 1976.",
        r"(?<!Wang, )Chi|Capillary limit|Boiling limit of a wick|\(textbook\)",
    ),
    Reference(
        "Chulalongkorn",
        "A thesis of Chulalongkorn University on a heat-pipe exchanger. We know it only at second hand, and cannot "
        "give its author or title.",
        "Chulalongkorn|Thesis method",
    ),
    Reference(
        "Churchill and Bernstein",
        "S. W. Churchill and M. Bernstein, A correlating equation for forced convection from gases and liquids to a"
        " circular cylinder in crossflow. Journal of Heat Transfer 99 (1977) 300–306.",
    ),
    Reference(
        "Churchill and Chu",
        "S. W. Churchill and H. H. S. Chu, Correlating equations for laminar and turbulent free convection from a "
        f"horizontal cylinder. {_IJHMT} 18 (1975) 1049–1053; and from a vertical plate, 1323–1329.",
    ),
    Reference(
        "Colburn and Hougen",
        "A. P. Colburn and O. A. Hougen, Design of cooler condensers for mixtures of vapors with noncondensing "
        "gases. Industrial and Engineering Chemistry 26 (1934) 1178–1182.",
    ),
    Reference(
        "Connors",
        "H. J. Connors, Fluidelastic vibration of tube arrays excited by cross flow. In Flow-Induced Vibration in "
        "Heat Exchangers, ASME, 1970, 42–56.",
    ),
    Reference(
        "CoolProp",
        "I. H. Bell, J. Wronski, S. Quoilin and V. Lemort, Pure and pseudo-pure fluid thermophysical property "
        "evaluation and the open-source thermophysical property library CoolProp. Industrial and Engineering "
        "Chemistry Research 53 (2014) 2498–2508.",
    ),
    Reference(
        "Cooper",
        "M. G. Cooper, Saturation nucleate pool boiling: a simple correlation. Institution of Chemical Engineers "
        "Symposium Series 86 (1984) 785–793.",
    ),
    Reference(
        "ESDU 81038",
        "ESDU 81038, Heat Pipes: Performance of Two-Phase Closed Thermosyphons. Engineering Sciences Data Unit, 1981.",
        r"ESDU 81038|Flooding limit \(ESDU|Boiling limit of the pool",
    ),
    Reference(
        "ESDU 86022",
        "ESDU 86022, High-Fin Staggered Tube Banks: Heat Transfer and Pressure Drop for Turbulent Single Phase Gas "
        "Flow. Engineering Sciences Data Unit, 1986.",
        r"fins( in line)? \(ESDU",
    ),
    Reference(
        "Faghri",
        "A. Faghri, M.-M. Chen and M. Morgan, Heat transfer characteristics in two-phase closed conventional and "
        "concentric annular thermosyphons. Journal of Heat Transfer 111 (1989) 611–618.",
    ),
    Reference(
        "Gaddis and Gnielinski",
        "E. S. Gaddis and V. Gnielinski, Pressure drop in cross flow across tube bundles. International Chemical "
        "Engineering 25 (1985) 1–15.",
    ),
    Reference(
        "Gnielinski",
        "V. Gnielinski, New equations for heat and mass transfer in turbulent pipe and channel flow. International "
        "Chemical Engineering 16 (1976) 359–368.",
        "(?<!and )Gnielinski",
    ),
    Reference(
        "Gray and Webb",
        "D. L. Gray and R. L. Webb, Heat transfer and friction correlations for plate finned-tube heat exchangers "
        "having plain fins. Eighth International Heat Transfer Conference, 1986, 2745–2750.",
    ),
    Reference(
        "Hausen",
        "H. Hausen, Darstellung des Wärmeüberganges in Rohren durch verallgemeinerte Potenzbeziehungen. Zeitschrift"
        " des VDI, Beiheft Verfahrenstechnik 4 (1943) 91–98.",
    ),
    Reference(
        "IAPWS",
        "W. Wagner and A. Pruß, The IAPWS formulation 1995 for the thermodynamic properties of ordinary water "
        "substance for general and scientific use. Journal of Physical and Chemical Reference Data 31 (2002) 387–535.",
    ),
    Reference(
        "Imura",
        "H. Imura, H. Kusuda, J. Ogata, T. Miyazaki and N. Sakamoto, Heat transfer in two-phase closed-type "
        "thermosyphons. Heat Transfer: Japanese Research 8, no. 2 (1979) 41–53.",
    ),
    Reference("Incropera", "F. P. Incropera and D. P. DeWitt, Fundamentals of Heat and Mass Transfer. Wiley."),
    Reference(
        "Kays and London",
        "W. M. Kays and A. L. London, Compact Heat Exchangers, 3rd edition. McGraw-Hill, 1984.",
        "Kays and London|Effectiveness and LMTD",
    ),
    Reference(
        "Lee, Song, Au and Moran",
        "S. Lee, S. Song, V. Au and K. P. Moran, Constriction/spreading resistance model for electronics packaging."
        " ASME/JSME Thermal Engineering Conference, 1995, volume 4, 199–206.",
    ),
    Reference(
        "Levy",
        "E. K. Levy, Theoretical investigation of heat pipes operating at low vapor pressures. Journal of "
        "Engineering for Industry 90 (1968) 547–552.",
    ),
    Reference(
        "Maneewan",
        "Correlations for oscillating heat pipes that circulate under this name. We know them only at second hand, "
        "and cannot give the publication.",
    ),
    Reference(
        "Marcus",
        "B. D. Marcus, Theory and Design of Variable Conductance Heat Pipes. NASA CR-2018, 1972.",
        "Marcus|flat front",
    ),
    Reference("Maxwell", "J. C. Maxwell, A Treatise on Electricity and Magnetism, volume 1. Clarendon Press, 1873."),
    Reference(
        "Nusselt",
        "W. Nusselt, Die Oberflächenkondensation des Wasserdampfes. Zeitschrift des VDI 60 (1916) 541–546 and 569–575.",
        "Nusselt(?! number)",
    ),
    Reference(
        "Parametthanuwat",
        "T. Parametthanuwat, S. Rittidech and A. Pattiya, A correlation to predict heat-transfer rates of a "
        f"two-phase closed thermosyphon (TPCT) using silver nanofluid at normal operating conditions. {_IJHMT} 53 "
        "(2010) 4960–4965.",
    ),
    Reference(
        "Petukhov",
        "B. S. Petukhov, Heat transfer and friction in turbulent pipe flow with variable physical properties. "
        "Advances in Heat Transfer 6 (1970) 503–564.",
    ),
    Reference(
        "Popiel",
        "C. O. Popiel, J. Wojtkowiak and K. Bober, Laminar free convective heat transfer from isothermal vertical "
        "slender cylinder. Experimental Thermal and Fluid Science 32 (2007) 607–613.",
    ),
    Reference(
        "Rayleigh",
        "Lord Rayleigh, On the influence of obstacles arranged in rectangular order upon the properties of a "
        "medium. Philosophical Magazine 34 (1892) 481–502.",
        "Rayleigh(?! number)",
    ),
    Reference(
        "Rittidech 2003",
        "S. Rittidech, P. Terdtoon, M. Murakami, P. Kamonpet and W. Jompakdee, Correlation to predict heat transfer"
        f" characteristics of a closed-end oscillating heat pipe at normal operating condition. {_ATE} 23 (2003) "
        "497–510.",
    ),
    Reference(
        "Rittidech 2007",
        "S. Rittidech, N. Pipatpaiboon and P. Terdtoon, Heat-transfer characteristics of a closed-loop oscillating "
        "heat-pipe with check valves. Applied Energy 84 (2007) 565–577.",
        "check valves 2007",
    ),
    Reference(
        "Rohsenow",
        "W. M. Rohsenow, A method of correlating heat-transfer data for surface boiling of liquids. Transactions of"
        " the ASME 74 (1952) 969–976.",
        "(?<!and )Rohsenow",
    ),
    Reference(
        "Schmidt",
        "T. E. Schmidt, Heat transfer calculations for extended surfaces. Refrigerating Engineering 57 (1949) 351–357.",
        "Schmidt(?! number)",
    ),
    Reference(
        "Stephan",
        "K. Stephan, Wärmeübergang und Druckabfall bei nicht ausgebildeter Laminarströmung in Rohren und in ebenen "
        "Spalten. Chemie Ingenieur Technik 31 (1959) 773–778.",
    ),
    Reference("VDI", "VDI Heat Atlas, 2nd edition, chapter M1, Heat transfer to finned tubes. Springer, 2010."),
    Reference(
        "Verhoff and Banchero",
        f"F. H. Verhoff and J. T. Banchero, Predicting dew points of flue gases. {_CEP} 70, no. 8 (1974) 71–72.",
    ),
    Reference("Wallis", "G. B. Wallis, One-Dimensional Two-Phase Flow. McGraw-Hill, 1969."),
    Reference(
        "Wang, Chi and Chang",
        "C.-C. Wang, K.-Y. Chi and C.-J. Chang, Heat transfer and friction characteristics of plain fin-and-tube "
        f"heat exchangers, part II: correlation. {_IJHMT} 43 (2000) 2693–2700.",
    ),
    Reference(
        "Wang, Hwang and Lin",
        "C.-C. Wang, Y.-M. Hwang and Y.-T. Lin, Empirical correlations for heat transfer and flow friction "
        "characteristics of herringbone wavy fin-and-tube heat exchangers. International Journal of Refrigeration "
        "25 (2002) 673–680.",
    ),
    Reference(
        "Wilke", "C. R. Wilke, A viscosity equation for gas mixtures. Journal of Chemical Physics 18 (1950) 517–519."
    ),
    Reference("Zuber", "N. Zuber, Hydrodynamic Aspects of Boiling Heat Transfer. AEC report AECU-4439, 1959."),
    Reference(
        "Zukauskas",
        "A. Zukauskas, Heat transfer from tubes in crossflow. Advances in Heat Transfer 8 (1972) 93–160.",
    ),
)


def references_in(texts: Iterable[str]) -> list[Reference]:
    """Those that these names of models, or these methods, point to.

    >>> [each.name for each in references_in(["Film coefficient (Wang, Chi and Chang)", "Levy: Av ρv h"])]
    ['Levy', 'Wang, Chi and Chang']
    """
    text = "\n".join(texts)
    return [each for each in REFERENCES if re.search(rf"(?<!\w)(?:{each.cue or each.name})(?!\w)", text)]
