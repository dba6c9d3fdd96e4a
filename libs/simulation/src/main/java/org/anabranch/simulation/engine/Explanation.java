package org.anabranch.simulation.engine;

import static java.util.Objects.requireNonNull;

import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.anabranch.simulation.exchange.Decisions;
import org.anabranch.simulation.manager.Programme;
import org.anabranch.simulation.model.ElementDefinition;
import org.anabranch.simulation.ordering.ConstraintList;
import org.anabranch.simulation.ordering.Link;
import org.anabranch.simulation.ordering.OrderPeriod;
import org.anabranch.simulation.river.Element;
import org.anabranch.simulation.river.supply.SupplyPoint;
import org.jspecify.annotations.Nullable;

/** What ordering and the flow managers worked with on one day. Volumes are in ML. */
public record Explanation(LocalDate date, List<ElementLists> elements, List<PriorityTable> managers) {

    /** An element's lists. Orders go up its inlets, and constraints and factors go down its outlets. */
    public record ElementLists(String name, List<LinkLists> inlets, List<LinkLists> outlets, List<Double> ownOrders) {}

    /** The lists between an element and a neighbour, which is null where the river leaves the model. The owner is null for the total. */
    public record LinkLists(
            @Nullable String neighbour, @Nullable String owner, OrderPeriod period, List<Entry> days) {}

    /** One day of delivery. A constraint is NaN before the order period, and a factor after its first day. */
    public record Entry(
            LocalDate date, double order, double minConstraint, double maxConstraint, double constraintFactor) {}

    /** One manager's groups, by rank, and its portfolios. */
    public record PriorityTable(String manager, List<GroupRow> groups, List<PortfolioRow> portfolios) {}

    /** A group. Its cost and the water available are those of the moment when it was ranked. */
    public record GroupRow(
            String name,
            int rank,
            boolean enabled,
            boolean activelyOrdering,
            Decisions.Verdict verdict,
            double priority,
            double cost,
            double availableWater) {}

    /** A portfolio. */
    public record PortfolioRow(
            String name,
            double balanceBeforeAdjustment,
            double adjustment,
            double balance,
            double orderable,
            double balanceAfterPrioritisation) {}

    static Explanation of(Model model, River river, Decisions decisions) {
        return new Explanation(
                LocalDate.ofEpochDay(river.routedDay()),
                river.elements().stream()
                        .map(element -> lists(element, model, river.routedDay()))
                        .toList(),
                priorityTables(model, decisions, river::isActivelyOrdering));
    }

    /** The priority table of each manager. {@code ordering} tells whether a group is actively ordering. */
    public static List<PriorityTable> priorityTables(
            Model model, Decisions decisions, Predicate<Programme.Group> ordering) {
        return model.programme.managers().stream()
                .map(manager -> table(manager, ordering, decisions))
                .toList();
    }

    private static ElementLists lists(Element element, Model model, int today) {
        List<ElementDefinition.Destination> destinations =
                requireNonNull(model.definition.network().get(element.name())).destinations();
        return new ElementLists(
                element.name(),
                element.inlets().stream()
                        .filter(inlet -> inlet.period().regulated())
                        .flatMap(inlet -> lists(inlet, inlet.from(), today))
                        .toList(),
                IntStream.range(0, destinations.size())
                        .filter(i -> element.outlets().get(i).period().regulated())
                        .boxed()
                        .flatMap(i -> lists(
                                element.outlets().get(i), destinations.get(i).name(), today))
                        .toList(),
                element instanceof SupplyPoint point ? point.orders.listedFrom(today) : List.of());
    }

    private static Stream<LinkLists> lists(Link link, @Nullable String neighbour, int today) {
        ConstraintList range = link.constraints();
        Stream<LinkLists> byOwner = link.system().members().stream().map(name -> {
            int owner = link.system().indexOf(name);
            return new LinkLists(
                    neighbour,
                    name,
                    link.period(),
                    entries(
                            link,
                            today,
                            day -> link.orders().ofOwner(day, owner),
                            day -> range.min(day, owner),
                            day -> range.max(day, owner),
                            day -> link.factor(day, owner)));
        });
        List<Entry> total = entries(link, today, link.orders()::total, range::min, range::max, link::factor);
        return Stream.concat(Stream.of(new LinkLists(neighbour, null, link.period(), total)), byOwner);
    }

    private static List<Entry> entries(
            Link link,
            int today,
            IntToDoubleFunction order,
            IntToDoubleFunction min,
            IntToDoubleFunction max,
            IntToDoubleFunction factor) {
        int firstDay = today + link.period().min();
        return IntStream.rangeClosed(today, today + link.period().max())
                .mapToObj(day -> new Entry(
                        LocalDate.ofEpochDay(day),
                        order.applyAsDouble(day),
                        day < firstDay ? Double.NaN : min.applyAsDouble(day),
                        day < firstDay ? Double.NaN : max.applyAsDouble(day),
                        day > firstDay ? Double.NaN : factor.applyAsDouble(day)))
                .toList();
    }

    private static PriorityTable table(
            Programme.Manager manager, Predicate<Programme.Group> ordering, Decisions decisions) {
        return new PriorityTable(
                manager.name(),
                manager.groups().stream()
                        .map(group -> row(group.name(), decisions.groups[group.index()], ordering.test(group)))
                        .sorted(Comparator.comparingInt(GroupRow::rank))
                        .toList(),
                manager.portfolios().stream()
                        .map(portfolio -> row(portfolio.name(), decisions.portfolios[portfolio.index()]))
                        .toList());
    }

    private static GroupRow row(String name, Decisions.Group group, boolean ordering) {
        return new GroupRow(
                name,
                group.rank,
                group.isEnabled(),
                ordering,
                group.verdict,
                group.priority(),
                group.costWhenRanked,
                group.availableWater);
    }

    private static PortfolioRow row(String name, Decisions.Portfolio figures) {
        return new PortfolioRow(
                name,
                figures.balanceBeforeAdjustment,
                figures.adjustment,
                figures.balance(),
                figures.orderable(),
                figures.balanceAfterPrioritisation());
    }
}
