package org.anabranch.formats.seasons;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.ObjIntConsumer;
import org.anabranch.formats.results.Block;
import org.anabranch.simulation.engine.Model;
import org.anabranch.simulation.verdict.Reason;
import org.anabranch.simulation.verdict.SeasonRecorders;

/** Turns the season recorders of some actions into rows. */
public final class SeasonReader {
    private static final int WIDTH = SeasonRecorders.NAMES.size();

    private final List<String> actions;
    private final IntFunction<Model> models;
    private final Map<Integer, Names> namesByMember = new HashMap<>();

    /** What the numbers in a member's recorders stand for. */
    private record Names(List<String> elements, List<String> groups) {}

    /** {@code models} gives a member's model. It is asked at most once for each, and only if something is to blame. */
    public SeasonReader(List<String> actions, IntFunction<Model> models) {
        this.actions = actions;
        this.models = models;
    }

    /** For the actions of a model that all its members have too. A single run has no members. */
    public static SeasonReader of(Model model, List<Model> members) {
        List<String> actions = new ArrayList<>(model.definition().actions().keySet());
        members.forEach(
                member -> actions.retainAll(member.definition().actions().keySet()));
        return new SeasonReader(actions, member -> members.isEmpty() ? model : members.get(member));
    }

    public static List<String> pathsOf(String action) {
        return SeasonRecorders.NAMES.stream().map(name -> action + "/" + name).toList();
    }

    /** The recorders whose values it must be given, in order. */
    public List<String> paths() {
        return actions.stream().flatMap(action -> pathsOf(action).stream()).toList();
    }

    /** Hands over the verdicts of one member's day, whose values start at an offset. */
    public void read(int member, double[] values, int offset, Consumer<SeasonRow> rows) {
        for (int i = 0, at = offset; i < actions.size(); i++, at += WIDTH) {
            if (values[at] != 0) {
                Reason reason = Reason.ofCode((int) values[at]);
                rows.accept(new SeasonRow(
                        actions.get(i),
                        LocalDate.ofEpochDay((long) values[at + 3]),
                        LocalDate.ofEpochDay((long) values[at + 4]),
                        reason,
                        nameOf(member, reason, (int) values[at + 1]),
                        values[at + 2],
                        values[at + 5],
                        values[at + 6]));
            }
        }
    }

    /** Likewise for a block of its recorders, by day and then by member. */
    public void read(Block block, int firstMember, ObjIntConsumer<SeasonRow> rows) {
        for (int day = 0; day < block.days(); day++) {
            for (int i = 0; i < block.members().size(); i++) {
                int member = firstMember + i;
                read(member, block.members().get(i), day * WIDTH * actions.size(), row -> rows.accept(row, member));
            }
        }
    }

    private String nameOf(int member, Reason reason, int number) {
        if (number == 0) {
            return "";
        }
        Names names = namesByMember.computeIfAbsent(member, unused -> {
            Model model = models.apply(member);
            return new Names(model.elements(), model.groups());
        });
        return (reason == Reason.OUTRANKED ? names.groups() : names.elements()).get(number - 1);
    }
}
