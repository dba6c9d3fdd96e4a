package org.anabranch.simulation.exchange;

import java.util.stream.Stream;
import org.anabranch.simulation.state.Roll;
import org.anabranch.simulation.state.State;

/** The accounts of a run. Volumes are in ML. */
public final class Ledger {
    public final Account[] accounts;

    /** For each account type, the ML for each share announced this water year. */
    public final double[] allocations;

    /** For each account type, what was announced this water year but would not fit in its accounts. */
    public final double[] uncredited;
    /** For each system, the resource at its latest assessment. */
    public final double[] resources;

    /** For each system, the water set aside for losses in delivery. It can be overdrawn. */
    public final double[] lossAccounts;

    /** For each trigger, 1 if its test held yesterday. */
    public final double[] triggers;

    /** The results of the functions that are evaluated at assessment. */
    public final double[] functions;

    public Ledger(int accountCount, int types, int systems, int triggerCount, double[] functions) {
        this.accounts = Stream.generate(Account::new).limit(accountCount).toArray(Account[]::new);
        this.allocations = new double[types];
        this.uncredited = new double[types];
        this.resources = new double[systems];
        this.lossAccounts = new double[systems];
        this.triggers = new double[triggerCount];
        this.functions = functions;
    }

    /** One account. Each day its balance changes by credited + refunded - debited - forfeit. */
    public static final class Account {

        /** All the water in it, carryover included. */
        public double balance;

        public double balanceAfterAssessment;

        /** The carryover that it brought into this water year. */
        public double broughtIn;

        /** Debits less refunds in this water year. */
        public double usage;

        /** Use-debit orders on their way. They are still in the balance, but cannot be ordered again. */
        public double held;

        /** Order-debit water that was paid for but could not be released, and is yet to be refunded. */
        public double unreleased;

        /** The part of the balance that usage limits put out of reach today. */
        public double restricted;

        public double credited;
        public double debited;
        public double refunded;
        public double forfeit;

        public double orderable() {
            return Math.max(0, balance - held - restricted);
        }

        /** What is left of the carryover, which is spent first. */
        public double carryover() {
            return Math.max(0, Math.min(balance, broughtIn - usage));
        }

        public void credit(double volume) {
            balance += volume;
            credited += volume;
        }

        public void debit(double volume) {
            balance = Math.max(0, balance - volume);
            usage += volume;
            debited += volume;
        }

        public void cancelDebit(double volume) {
            balance += volume;
            usage = Math.max(0, usage - volume);
            debited = Math.max(0, debited - volume);
        }

        /** Takes water away without its being used, and returns how much there was to take. */
        public double forfeit(double volume) {
            double taken = Math.min(volume, Math.max(0, balance - held));
            balance -= taken;
            forfeit += taken;
            return taken;
        }

        public void refund(double volume) {
            balance += volume;
            usage = Math.max(0, usage - volume);
            refunded += volume;
        }

        private void persist(State state) {
            balance = state.number("balance", balance);
            balanceAfterAssessment = state.number("balanceAfterAssessment", balanceAfterAssessment);
            broughtIn = state.number("broughtIn", broughtIn);
            usage = state.number("usage", usage);
            held = state.number("held", held);
            unreleased = state.number("unreleased", unreleased);
            restricted = state.number("restricted", restricted);
            credited = state.number("credited", credited);
            debited = state.number("debited", debited);
            refunded = state.number("refunded", refunded);
            forfeit = state.number("forfeit", forfeit);
        }
    }

    public void persist(State state) {
        state.numbers("allocations", Roll.ACCOUNT_TYPES, allocations);
        state.since(2).numbers("uncredited", Roll.ACCOUNT_TYPES, uncredited);
        state.numbers("resources", Roll.SYSTEMS, resources);
        state.numbers("lossAccounts", Roll.SYSTEMS, lossAccounts);
        state.numbers("triggers", Roll.TRIGGERS, triggers);
        state.numbers("functions", Roll.ASSESSMENT_FUNCTIONS, functions);
        for (int i = 0; i < accounts.length; i++) {
            accounts[i].persist(state.in("accounts", Roll.ACCOUNTS, i));
        }
    }
}
