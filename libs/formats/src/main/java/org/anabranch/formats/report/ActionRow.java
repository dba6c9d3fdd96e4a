package org.anabranch.formats.report;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.anabranch.formats.seasons.SeasonRow;
import org.anabranch.simulation.model.ActionDefinition;
import org.anabranch.simulation.verdict.Reason;

/** How often an action succeeded, why it did not, and the water that it took. */
final class ActionRow implements Row {
    static final String[] HEADINGS = {
        "Action", "Wanted", "Met", "Unaided", "With orders", "Worst run", "Ordered", "Charged"
    };

    private static final int MOST_REASONS = 3;

    private final String path;
    private final ActionDefinition action;
    private final Tracks tracks;
    private final Track ordered;
    private final Track charged;

    /** By the reason in words, in the order in which each first came. */
    private final Map<String, Integer> misses = new LinkedHashMap<>();

    private int missed;
    private int unaided;
    private int withOrders;
    private int missedInRow;
    private int mostMissedInRow;

    ActionRow(String path, ActionDefinition action, Tracks tracks) {
        this.path = path;
        this.action = action;
        this.tracks = tracks;
        ordered = tracks.of(path, "volumeOrdered");
        charged = tracks.of(path, "charged");
    }

    void count(SeasonRow season) {
        if (season.reason().isMet()) {
            unaided += season.reason() == Reason.UNAIDED ? 1 : 0;
            withOrders += season.reason() == Reason.ORDERED ? 1 : 0;
            missedInRow = 0;
        } else if (season.reason() != Reason.PARTIAL) {
            missed++;
            misses.merge(season.words(), 1, Integer::sum);
            mostMissedInRow = Math.max(mostMissedInRow, ++missedInRow);
        }
    }

    @Override
    public String[] cells() {
        int met = unaided + withOrders;
        int ended = met + missed;
        ActionDefinition.Frequency wanted = action.frequency();
        return new String[] {
            path,
            wanted == null ? "events" : TextTable.percent(wanted.seasons(), wanted.years()),
            action.enabled() ? met + " of " + ended + (ended > 0 ? ", " + TextTable.percent(met, ended) : "") : "off",
            String.valueOf(unaided),
            String.valueOf(withOrders),
            String.valueOf(mostMissedInRow),
            tracks.volume(ordered.total),
            tracks.volume(charged.total)
        };
    }

    /** A sentence on its misses, with the commonest reason first. Empty if there were none. */
    Optional<String> whyMissed() {
        List<Map.Entry<String, Integer>> commonest = misses.entrySet().stream()
                .sorted(Map.Entry.comparingByValue(Comparator.reverseOrder()))
                .limit(misses.size() > MOST_REASONS + 1 ? MOST_REASONS : misses.size())
                .toList();
        int others = missed - commonest.stream().mapToInt(Map.Entry::getValue).sum();
        String reasons = commonest.stream()
                .map(reason -> reason.getKey() + (misses.size() > 1 ? " in " + reason.getValue() : ""))
                .collect(Collectors.joining(", "));
        return missed == 0
                ? Optional.empty()
                : Optional.of(path + " missed " + missed + ": " + reasons
                        + (others > 0 ? ", other reasons in " + others : "") + ".");
    }
}
