package org.anabranch.modeltests;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Sketches a seeded river of dams, weirs, anabranches and users, whose forecasts are all true. A town at the mouth can reach
 * an ample dam, and wants more than all the water that comes anyway. So nothing need go short there, or flow past.
 */
final class RandomValley extends Dice {
    static final String OPEN_REGULATOR = "table: [[0, 0, 0], [<1000>, 0, <1000>]]";

    private final boolean steady;
    /** Whether anything may stand anywhere. If not, routing, anabranches and users with a choice stand below ample water,
     * and the two channels of an anabranch are alike in length. */
    private final boolean tangled;

    /** A river has routed reaches or fixed losses. With both, a small order can start and stop for ever. */
    private final boolean routed;
    /** Unless it is tangled, a river has weirs or has dams that their own creeks fill and spill. */
    private final boolean weirs;

    private final List<Sketch.Node> nodes = new ArrayList<>();
    private final List<List<String>> pumps = List.of(new ArrayList<>(), new ArrayList<>());
    private double comesAnyway;

    /** The bottom of a stretch of river. */
    private record End(Sketch.Node node, int outlet) {}

    private RandomValley(long seed, boolean steady, boolean tangled) {
        super(new Random(new SplittableRandom(seed).nextLong()));
        this.tangled = tangled;
        this.steady = steady;
        routed = chance(0.5);
        weirs = chance(0.6);
    }

    /** If it is not steady, its inflows and demands change every few days. */
    static Sketch tangled(long seed, boolean steady) {
        return new RandomValley(seed, steady, true).valley();
    }

    /** A steady river that avoids the arrangements in which a scarce source can be used by fits and starts. */
    static Sketch ordinary(long seed) {
        return new RandomValley(seed, true, false).valley();
    }

    private Sketch valley() {
        End end = river(2);
        if (!isAmple(end)) {
            end = join(end, reach(ampleDam(null)));
        }
        add(end, "supplyPoint", "demand: " + flow(comesAnyway + whole(20, 400)), Sketch.Role.LAST_USER);
        return sketch();
    }

    private boolean isAmple(End end) {
        return new Sketch(nodes, List.of(), false).isAmpleBelow(end.node);
    }

    private boolean isDry(End end) {
        return nodes.stream().noneMatch(upper -> upper.outlets().contains(end.node.name()))
                && end.node.keys().equals("fullSupplyVolume: <1000>, initialVolume: <0>");
    }

    private Sketch sketch() {
        List<Sketch.User> users = IntStream.range(0, pumps.size())
                .filter(i -> !pumps.get(i).isEmpty())
                .mapToObj(i -> new Sketch.User("User" + i, flow(whole(10, 150)), pumps.get(i)))
                .toList();
        return new Sketch(List.copyOf(nodes), users, chance(0.3));
    }

    private End river(int depth) {
        return stretch(depth == 0 || chance(0.3) ? dam(null) : join(river(depth - 1), river(depth - 1)));
    }

    private End stretch(End top) {
        End end = top;
        for (int count = whole(0, 3); count > 0; count--) {
            end = switch (random.nextInt(13)) {
                case 0, 1, 2 -> reach(end);
                case 3, 4 -> tangled || weirs ? weir(reach(end)) : reach(end);
                case 5 -> tangled || isAmple(end) ? anabranch(end, tangled) : loss(end);
                case 6 -> offtake(end);
                case 7 -> add(end, "minimumFlow", "flow: <" + anyway(1, 80) + ">");
                case 8 -> creek(end);
                case 9 -> chance(0.5) ? loss(end) : add(end, "maximumOrder", "limit: <" + whole(0, 200) + ">");
                case 10 -> chance(0.7) ? farm(end) : dam(end);
                default -> tangled || isAmple(end) || isDry(end) ? pump(end) : farm(end);
            };
        }
        return end;
    }

    private End join(End first, End second) {
        End junction = add(first, "confluence", chance(0.25) ? "ratio: " + whole(0, 10) / 10.0 : "");
        second.node.outlets().set(second.outlet, junction.node.name());
        return junction;
    }

    private End ampleDam(End above) {
        return add(above, "storage", "fullSupplyVolume: <2E7>, initialVolume: <1E7>", Sketch.Role.AMPLE_DAM);
    }

    /** Ample, limited by its outlet, or small: full and spilling, nearly empty, or empty. */
    private End dam(End above) {
        if (chance(0.35)) {
            return ampleDam(above);
        }
        if (chance(0.3)) {
            return add(
                    above,
                    "storage",
                    "fullSupplyVolume: <2E7>, initialVolume: <1E7>, maxRelease: <" + whole(10, 300) + ">"
                            + (chance(0.2) ? ", minRelease: <" + anyway(1, 10) + ">" : ""));
        }
        String keys =
                "fullSupplyVolume: <1000>, initialVolume: <" + pick(0, whole(1, 600), 1000) + ">" + spillway(1000);
        if (above != null || (weirs && !tangled) || chance(0.3)) {
            return add(above, "storage", keys);
        }
        // A trickle that the losses below would swallow is rightly saved up and sent in pulses, so this is more than
        // that.
        String inflow = flow(anyway(40, 90));
        return add(add(null, "inflow", "flow: " + inflow), "storage", keys + ", forecastInflow: " + inflow);
    }

    private End weir(End above) {
        int full = pick(50, 500, 3000);
        int target = pick(full, full / 2);
        return add(
                above,
                "storage",
                "fullSupplyVolume: <" + full + ">, initialVolume: <" + pick(0, target, full) + ">, "
                        + (chance(0.65) ? "operatingTarget: {volume: <" + target + ">}" : "passOrders: true")
                        + spillway(full) + (chance(0.15) ? ", maxRelease: <" + whole(20, 200) + ">" : ""));
    }

    private String spillway(int full) {
        return chance(0.6)
                ? ""
                : ", dimensions: [[0, 0, 0], [1, <" + full + ">, 1], [2, <" + 3 * full
                        + ">, 2]], minRelease: [[1, 0], [2, <" + pick(2, 10) * full + ">]]";
    }

    private End reach(End above) {
        String routing = switch (routed && (tangled || isAmple(above)) ? random.nextInt(5) : -1) {
            case 0 -> "routing: {k: " + whole(3, 40) / 10.0 + "}";
            case 1 ->
                "routing: {travelTime: [[0, 4], [<200>, 2.5], [<2000>, 1]], divisions: " + whole(1, 3)
                        + ", x: 0.2}, regulatedFlow: <200>";
            default -> "lag: " + whole(0, 4);
        };
        return add(
                above,
                "reach",
                routing
                        + switch (random.nextInt(10)) {
                            case 0 -> routed ? "" : ", lateralLoss: <" + whole(1, 12) + ">, orderFor: [lateralLoss]";
                            case 1 -> ", flowLoss: [[0, 0], [<1E5>, <1E4>]], orderFor: [flowLoss]";
                            default -> "";
                        });
    }

    private End loss(End above) {
        return add(
                above, "loss", "table: [[0, 0], [<100>, <" + whole(0, 30) + ">], [<1000>, <" + whole(30, 100) + ">]]");
    }

    private End creek(End above) {
        String flow = flow(anyway(1, 80));
        return add(above, "inflow", "flow: " + flow + ", forecast: " + flow);
    }

    private End farm(End above) {
        return farm(above, Sketch.Role.OTHER);
    }

    private End farm(End above, Sketch.Role role) {
        return add(above, "supplyPoint", "demand: " + flow(whole(5, 150)) + ", priority: " + whole(1, 2), role);
    }

    private End pump(End above) {
        End pump = add(above, "supplyPoint", "");
        pumps.get(chance(0.75) ? 0 : 1).add(pump.node.name());
        return pump;
    }

    /** A channel that is shut, capped or open, or a dam's second outlet, with a farm at its end. */
    private End offtake(End above) {
        int cap = pick(0, 50);
        End fork = (tangled || weirs) && chance(0.2)
                ? fork(
                        above,
                        "storage",
                        "fullSupplyVolume: <500>, initialVolume: <500>, operatingTarget: {volume: <400>}")
                : fork(
                        above,
                        "splitter",
                        chance(0.5)
                                ? OPEN_REGULATOR
                                : "table: [[0, 0, 0], [<50>, 0, <" + cap + ">], [<1000>, 0, <" + cap + ">]]");
        End channel = new End(fork.node, 1);
        farm(chance(0.3) ? reach(channel) : channel, Sketch.Role.LAST_USER);
        return fork;
    }

    /** With a regulator, or flowing by itself above some flow.  */
    private End anabranch(End above, boolean unequal) {
        boolean regulated = chance(0.5);
        int start = pick(0, 100, 2000);
        String share = "<" + whole(1, tangled ? 7 : 4) * 100 + ">";
        End fork = fork(
                above,
                "splitter",
                regulated
                        ? OPEN_REGULATOR
                        : "table: [[<" + start + ">, 0, 0], [<" + (start + 1000) + ">, " + share + ", " + share + "]]");
        End main = reach(fork);
        End side = unequal ? reach(new End(fork.node, 1)) : add(new End(fork.node, 1), "reach", main.node.keys());
        return join(
                regulated && chance(0.3) ? farm(main) : main,
                regulated && chance(0.3) ? farm(side) : chance(0.3) ? loss(side) : side);
    }

    private End fork(End above, String type, String keys) {
        End fork = add(above, type, keys);
        fork.node.outlets().add(null);
        return fork;
    }

    private End add(End above, String type, String keys) {
        return add(above, type, keys, Sketch.Role.OTHER);
    }

    private End add(End above, String type, String keys, Sketch.Role role) {
        String name = Character.toUpperCase(type.charAt(0)) + type.substring(1) + nodes.size() + "x";
        Sketch.Node node =
                new Sketch.Node(name, type, keys, new ArrayList<>(Collections.singleton(null)), whole(1, 3), role);
        nodes.add(node);
        if (above != null) {
            above.node.outlets().set(above.outlet, name);
        }
        return new End(node, 0);
    }

    private int anyway(int least, int most) {
        int flow = whole(least, most);
        comesAnyway += flow;
        return flow;
    }

    private String flow(double usual) {
        if (steady) {
            return "<" + usual + ">";
        }
        List<String> days = new ArrayList<>();
        while (days.size() < 366) {
            days.addAll(Collections.nCopies(
                    whole(1, 12), "<" + (chance(0.2) ? 0 : Math.rint(300 * usual * random.nextDouble()) / 100) + ">"));
        }
        return "{daily: " + days.subList(0, 366) + "}";
    }
}
