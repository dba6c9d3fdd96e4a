package org.anabranch.simulation.river;

import java.util.function.DoubleSupplier;
import org.anabranch.simulation.model.Forecast;
import org.anabranch.simulation.model.Quantity;
import org.anabranch.simulation.time.Today;
import org.anabranch.simulation.values.Scope;
import org.anabranch.simulation.values.Value;
import org.jspecify.annotations.Nullable;

/** The flow expected on a future day, in ML. */
public final class FlowForecast {

    private FlowForecast() {}

    /**
     * Binds a forecast. One that was left out is zero.
     *
     * @param latestFlow what a recession starts from
     * @param age how many days old that flow is
     */
    public static Value of(@Nullable Forecast forecast, DoubleSupplier latestFlow, int age, Scope scope) {
        if (!(forecast instanceof Forecast.Recession recession)) {
            return scope.value((Quantity) forecast);
        }
        Today today = scope.today();
        return day -> {
            double excess = latestFlow.getAsDouble() - recession.target();
            for (int ahead = day - today.day() + age; ahead > 0; ahead--) {
                excess *= recession.recession();
            }
            return recession.target() + excess;
        };
    }
}
