package org.anabranch.simulation.model;

import java.util.List;
import java.util.Map;
import org.anabranch.simulation.problem.Place;
import org.jspecify.annotations.Nullable;

/** A resource assessment system: the storages that back it, and the accounts that share it. */
public record AccountingDefinition(
        Place at,
        @Default("annual") Method method,
        @Default("order") Debit debit,
        List<String> storages,
        @Default("0") Quantity reserve,
        @Default("monthly") Timing assess,
        Map<String, AccountType> accountTypes,
        Map<String, Account> accounts) {

    /** How water is allocated to accounts. */
    public enum Method {
        ANNUAL
    }

    /** Whether accounts pay for what is ordered or for what is used. */
    public enum Debit {
        ORDER,
        USE
    }

    /** When the resource is assessed: at an {@link Interval}, or on days when a {@link Quantity} is not zero. */
    public interface Timing {}

    /** A regular timing. Months start on the first, and years with the water year. */
    public enum Interval implements Timing {
        DAILY,
        MONTHLY,
        YEARLY
    }

    /** A class of entitlement. Allocation and carryover are in ML for each share. */
    public record AccountType(
            Place at,
            @Default("1") @Range int priority,
            @Range @Nullable Quantity allocation,
            @Default("0") @Range Quantity carryover) {}

    /** One holder's entitlement. */
    public record Account(
            Place at,
            String type,
            @Range double shares,
            @Default("0") @Range double initialBalance) {}
}
