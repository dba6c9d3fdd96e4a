package org.anabranch.platform.messages;

import org.anabranch.simulation.exchange.Readings;
import org.anabranch.v1.ActionReadings;

/** The readings of one member after another, in a message. */
public final class ReadingsLists extends MessageLists {
    private final Items<Double> activeVolumes;
    private final Items<Double> values;
    private final Items<Boolean> considered;
    private final Items<Boolean> inSeason;
    private final Items<Boolean> delivering;
    private final Items<Double> condition;
    private final Items<Double> cost;
    private final Items<Boolean> byDay;
    private final Items<Integer> season;

    public ReadingsLists(org.anabranch.v1.Readings message) {
        super("readings");
        activeVolumes = items("active_volumes", message.getActiveVolumesList());
        values = items("values", message.getValuesList());
        ActionReadings actions = message.getActions();
        considered = items("actions.considered", actions.getConsideredList());
        inSeason = items("actions.in_season", actions.getInSeasonList());
        delivering = items("actions.delivering", actions.getDeliveringList());
        condition = items("actions.condition", actions.getConditionList());
        cost = items("actions.cost", actions.getCostList());
        byDay = itemsOr("actions.by_day", actions.getByDayList(), false);
        season = itemsOr("actions.season", actions.getSeasonList(), 0);
    }

    /** Reads the next member's. */
    public void read(Readings readings) {
        activeVolumes.fill(readings.activeVolumes);
        values.fill(readings.values);
        for (Readings.Action action : readings.actions) {
            action.considered = considered.next();
            action.inSeason = inSeason.next();
            action.delivering = delivering.next();
            action.condition = condition.number();
            action.cost = cost.number();
            action.byDay = byDay.next();
            action.season = season.next();
        }
    }

    /** Writes the next member's. */
    public static org.anabranch.v1.Readings.Builder add(Readings readings, org.anabranch.v1.Readings.Builder message) {
        for (double value : readings.activeVolumes) {
            message.addActiveVolumes(value);
        }
        for (double value : readings.values) {
            message.addValues(value);
        }
        for (Readings.Action action : readings.actions) {
            message.getActionsBuilder()
                    .addConsidered(action.considered)
                    .addInSeason(action.inSeason)
                    .addDelivering(action.delivering)
                    .addCondition(action.condition)
                    .addCost(action.cost)
                    .addByDay(action.byDay)
                    .addSeason(action.season);
        }
        return message;
    }
}
