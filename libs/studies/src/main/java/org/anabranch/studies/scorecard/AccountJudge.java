package org.anabranch.studies.scorecard;

import java.util.function.DoubleSupplier;
import org.anabranch.simulation.model.AccountingDefinition;

/** What came into an account, and how it left. */
final class AccountJudge implements Judge {
    private final String name;
    private final double shares;
    private final Totals.Total credited;
    private final Totals.Total debited;
    private final Totals.Total refunded;
    private final Totals.Total forfeit;
    private final DoubleSupplier balance;

    AccountJudge(String system, String name, AccountingDefinition.Account account, Totals totals) {
        this.name = name;
        shares = account.shares();
        String folder = "accounts/" + name;
        credited = totals.listed("account", name, folder, "credited");
        debited = totals.listed("account", name, folder, "debited");
        refunded = totals.listed("account", name, folder, "refunded");
        forfeit = totals.listed("account", name, folder, "forfeit");
        balance = totals.latest(folder, "balance");
        totals.listYearly("account", name, "balance", balance);
        totals.listYearly(
                "account",
                name,
                "allocation",
                totals.latest("accounting/" + system + "/" + account.type(), "allocation"));
    }

    @Override
    public Scorecard.Subject score() {
        return Scorecard.Subject.of("account", name)
                .with("shares", shares)
                .with("credited", credited.perYear())
                .with("used", debited.perYear() - refunded.perYear())
                .with("forfeited", forfeit.perYear())
                .with("closing", balance.getAsDouble());
    }
}
