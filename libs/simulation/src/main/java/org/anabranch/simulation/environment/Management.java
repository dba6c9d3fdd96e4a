package org.anabranch.simulation.environment;

import org.anabranch.simulation.exchange.Decisions;
import org.anabranch.simulation.exchange.Ledger;
import org.anabranch.simulation.exchange.Readings;
import org.anabranch.simulation.manager.Programme;

/** What actions need of the flow managers and the accounts. */
public record Management(Programme programme, Readings readings, Ledger ledger, Decisions decisions) {}
