package org.anabranch.studies.report;

import java.util.Objects;
import org.anabranch.simulation.engine.Explanation;
import org.anabranch.simulation.exchange.Decisions;
import org.anabranch.simulation.ordering.OrderPeriod;
import org.jspecify.annotations.Nullable;

/** Sets out a day's order, constraint and factor lists, and each manager's priority table. */
public final class ExplanationText {
    private static final int PLACES = 3;
    private static final String INDENT = "    ";

    private ExplanationText() {}

    /** Renders it for one element, or for all if that is null. */
    public static String render(Explanation day, @Nullable String element) {
        StringBuilder text = new StringBuilder(day.date() + ", at the close of the day. Volumes are in ML.\n");
        for (Explanation.ElementLists lists : day.elements()) {
            if (element == null || element.equals(lists.name())) {
                appendElement(text, lists);
            }
        }
        day.managers().forEach(manager -> appendManager(text, manager));
        return text.toString();
    }

    private static void appendElement(StringBuilder text, Explanation.ElementLists element) {
        text.append('\n').append(element.name()).append('\n');
        if (element.outlets().isEmpty()) {
            text.append("  Not on a regulated path, so it has no orders or constraints.\n");
        }
        for (Explanation.LinkLists inlet : element.inlets()) {
            boolean ownOrders = !element.ownOrders().isEmpty() && inlet.owner() == null;
            TextTable table = new TextTable("Due", "Order", ownOrders ? "Own order" : "");
            for (int i = 0; i < inlet.days().size(); i++) {
                Explanation.Entry entry = inlet.days().get(i);
                table.add(
                        entry.date().toString(),
                        number(entry.order()),
                        ownOrders ? number(element.ownOrders().get(i)) : "");
            }
            text.append("  Inlet from ").append(describe(inlet)).append(table.render(INDENT));
        }
        for (Explanation.LinkLists outlet : element.outlets()) {
            TextTable table = new TextTable("Due", "Order", "Minimum", "Maximum", "Factor");
            outlet.days()
                    .forEach(entry -> table.add(
                            entry.date().toString(),
                            number(entry.order()),
                            number(entry.minConstraint()),
                            number(entry.maxConstraint()),
                            number(entry.constraintFactor())));
            text.append("  Outlet to ").append(describe(outlet)).append(table.render(INDENT));
        }
    }

    private static String describe(Explanation.LinkLists link) {
        OrderPeriod period = link.period();
        return Objects.requireNonNullElse(link.neighbour(), "the end of the river")
                + (link.owner() == null ? "" : " for " + link.owner()) + ", order time "
                + (period.min() == period.max() ? "" : period.min() + " to ") + period.max()
                + (period.days() == 1 && period.max() == 1 ? " day" : " days");
    }

    private static void appendManager(StringBuilder text, Explanation.PriorityTable manager) {
        TextTable groups =
                new TextTable("Group", "Rank", "Priority", "Cost", "Available", "Enabled", "Ordering", "Why");
        manager.groups()
                .forEach(group -> groups.add(
                        group.name(),
                        String.valueOf(group.rank()),
                        TextTable.decimal(group.priority(), 6),
                        TextTable.decimal(group.cost(), 1),
                        TextTable.decimal(group.availableWater(), 1),
                        group.enabled() ? "yes" : "no",
                        group.activelyOrdering() ? "yes" : "no",
                        reason(group.verdict())));
        TextTable portfolios = new TextTable(
                "Portfolio", "Balance", "Adjustment", "With adjustment", "Orderable", "After prioritisation");
        manager.portfolios()
                .forEach(portfolio -> portfolios.add(
                        portfolio.name(),
                        TextTable.decimal(portfolio.balanceBeforeAdjustment(), 1),
                        TextTable.decimal(portfolio.adjustment(), 1),
                        TextTable.decimal(portfolio.balance(), 1),
                        TextTable.decimal(portfolio.orderable(), 1),
                        TextTable.decimal(portfolio.balanceAfterPrioritisation(), 1)));
        text.append("\nFlow manager ").append(manager.manager()).append(", as of its latest decision");
        text.append(groups.render("  ")).append(portfolios.render("  "));
    }

    private static String reason(Decisions.Verdict verdict) {
        return switch (verdict) {
            case UNDECIDED -> "no decision yet";
            case DELIVERING -> "delivering";
            case FUNDED -> "affordable";
            case UNAFFORDABLE -> "too little water";
            case OUT_OF_SEASON -> "out of season";
            case UNIMPORTANT -> "no importance";
        };
    }

    private static String number(double value) {
        return TextTable.decimal(value, PLACES);
    }
}
