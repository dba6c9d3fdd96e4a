package org.anabranch.simulation.state;

/** A list of a model's things, which a run knows by their positions and a saved state by their names. */
public enum Roll {
    ELEMENTS,
    SYSTEMS,
    ACCOUNT_TYPES,
    ACCOUNTS,
    TRIGGERS,
    PORTFOLIOS,
    GROUPS,
    MANAGED_ACTIONS,
    ASSESSMENT_FUNCTIONS,
    PRIORITISATION_FUNCTIONS,
    RIVER_FUNCTIONS
}
