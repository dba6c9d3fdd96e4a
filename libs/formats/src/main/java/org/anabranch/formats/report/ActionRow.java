package org.anabranch.formats.report;

import org.anabranch.simulation.environment.Outcome;
import org.anabranch.simulation.model.ActionDefinition;
import org.anabranch.simulation.model.SpellDefinition;

/** How often an action succeeded, and the water that it took. */
final class ActionRow implements Row {
    static final String[] HEADINGS = {
        "Action", "Wanted", "Met", "Naturally", "With orders", "Worst run", "Ordered", "Charged"
    };

    private final String path;
    private final ActionDefinition action;
    private final Tracks tracks;
    private final Track outcome;
    private final Track ordered;
    private final Track charged;
    private int ended;
    private int natural;
    private int withOrders;
    private int unmetInRow;
    private int mostUnmetInRow;

    ActionRow(String path, ActionDefinition action, Tracks tracks) {
        this.path = path;
        this.action = action;
        this.tracks = tracks;
        outcome = tracks.of(path, "outcome");
        ordered = tracks.of(path, "volumeOrdered");
        charged = tracks.of(path, "charged");
    }

    @Override
    public void closeDay() {
        int code = (int) outcome.latest;
        if (code != Outcome.NONE.code()) {
            ended++;
            natural += code == Outcome.MET_NATURALLY.code() ? 1 : 0;
            withOrders += code == Outcome.MET_WITH_ORDERS.code() ? 1 : 0;
            boolean met = code == Outcome.MET_NATURALLY.code() || code == Outcome.MET_WITH_ORDERS.code();
            unmetInRow = met ? 0 : unmetInRow + 1;
            mostUnmetInRow = Math.max(mostUnmetInRow, unmetInRow);
        }
    }

    @Override
    public String[] cells() {
        int met = natural + withOrders;
        return new String[] {
            path,
            action instanceof SpellDefinition spell
                    ? TextTable.percent(
                            spell.frequency().seasons(), spell.frequency().years())
                    : "events",
            action.enabled() ? met + " of " + ended + (ended > 0 ? ", " + TextTable.percent(met, ended) : "") : "off",
            String.valueOf(natural),
            String.valueOf(withOrders),
            String.valueOf(mostUnmetInRow),
            tracks.volume(ordered.total),
            tracks.volume(charged.total)
        };
    }
}
