package org.anabranch.simulation.river.junction;

import org.anabranch.simulation.maths.Tolerance;
import org.anabranch.simulation.ordering.Link;
import org.anabranch.simulation.ordering.Room;
import org.anabranch.simulation.ownership.Borrowing;
import org.anabranch.simulation.ownership.Parts;

/** The split where there are several owners. Each one's order goes by its own range, and then by the room that others leave. */
final class OrderSplitByOwner extends OrderSplit {
    private final Borrowing borrowing;
    private final Room ofFirst;
    private final Room ofSecond;
    private final Parts wanted;
    private final Parts firstParts;
    private final Parts rest;

    OrderSplitByOwner(Branch first, Branch second, Link outlet, Preference preference, Borrowing borrowing) {
        super(first, second, outlet, preference);
        this.borrowing = borrowing;
        ofFirst = new Room(first.link);
        ofSecond = new Room(second.link);
        wanted = outlet.system().newParts();
        firstParts = outlet.system().newParts();
        rest = outlet.system().newParts();
    }

    @Override
    double firstPart(int day, double order) {
        outlet.orders().byOwner(day, wanted);
        for (int owner = 0; owner < wanted.owners(); owner++) {
            lookAtOwn(first, day, owner, ofFirst);
            lookAtOwn(second, day, owner, ofSecond);
            double own = Math.min(wanted.of(owner), ofFirst.most + ofSecond.most);
            firstParts.set(owner, preference.firstPart(day, own, ofFirst, ofSecond));
            rest.set(owner, wanted.of(owner) - own);
        }
        if (order <= first.room.least + second.room.least || order >= first.room.most + second.room.most) {
            return super.firstPart(day, order);
        }
        if (rest.total() > 0) {
            ofFirst.setRange(0, 0, first.room.most - firstParts.total());
            ofSecond.setRange(0, 0, second.room.most - (order - rest.total() - firstParts.total()));
            firstParts.addShared(preference.firstPart(day, rest.total(), ofFirst, ofSecond), rest);
        }
        return Preference.hold(firstParts.total(), order, first.room, second.room);
    }

    /** Where nobody has a part of the range, its steady flow goes by their orders. */
    private void lookAtOwn(Branch branch, int day, int owner, Room own) {
        double ofMost = shareOf(branch.maxParts(day), owner, shareOf(wanted, owner, 0));
        double ofLeast = shareOf(branch.minParts(day), owner, ofMost);
        own.setRange(branch.room.anyway * ofLeast, branch.room.least * ofLeast, branch.room.most * ofMost);
        own.weight = branch.room.weight * ofMost;
    }

    private static double shareOf(Parts parts, int owner, double ifNone) {
        return Tolerance.exceeds(parts.total(), 0) ? parts.of(owner) / parts.total() : ifNone;
    }

    /** Where only one branch is in time, an owner with more than its order coming down the other lends that. */
    @Override
    void place(int day, double toFirst, double toSecond) {
        outlet.orders().byOwner(day, wanted);
        if (first.isInTimeFor(day) && second.isInTimeFor(day)) {
            double more = toFirst - firstParts.total();
            firstParts.addShared(
                    more, more > 0 ? rest.copy(wanted).subtract(firstParts).dropNegatives() : rest.copy(firstParts));
            place(first, day, firstParts, toFirst);
            place(second, day, rest.copy(wanted).subtract(firstParts), toSecond);
        } else if (first.isInTimeFor(day)) {
            place(first, day, borrowing.offset(rest.copy(wanted).subtract(second.expected(day))), toFirst);
        } else {
            place(second, day, borrowing.offset(rest.copy(wanted).subtract(first.expected(day))), toSecond);
        }
    }

    private void place(Branch branch, int day, Parts parts, double total) {
        if (branch.lists(day)) {
            branch.link.orders().copy(day, outlet.orders(), day);
            branch.link.orders().scaleTo(day, parts.scaleTo(total, wanted));
        }
    }
}
