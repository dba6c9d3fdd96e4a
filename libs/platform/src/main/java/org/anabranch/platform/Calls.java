package org.anabranch.platform;

import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import io.grpc.stub.StreamObserver;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.anabranch.formats.text.Literals;
import org.anabranch.simulation.problem.ModelException;
import org.anabranch.simulation.problem.Problem;
import org.anabranch.simulation.problem.RunException;
import org.anabranch.simulation.time.Period;
import org.anabranch.simulation.time.Today;
import org.jboss.logging.Logger;

/** Answers gRPC calls, and gives every kind of fault its status. */
public final class Calls {
    private static final Logger LOG = Logger.getLogger(Calls.class);

    /** Clients refuse more than 8 kB of headers, and a status travels in one. */
    private static final int MOST_DESCRIPTION_BYTES = 5000;

    private static final int DEFAULT_PAGE = 50;
    private static final int LARGEST_PAGE = 500;

    private Calls() {}

    public static <T> void answer(StreamObserver<T> client, Supplier<T> work) {
        T response;
        try {
            response = work.get();
        } catch (RuntimeException e) {
            client.onError(statusOf(e).asRuntimeException());
            return;
        }
        client.onNext(response);
        client.onCompleted();
    }

    public static Status statusOf(Throwable fault) {
        if (fault instanceof StatusRuntimeException known) {
            return known.getStatus();
        } else if (fault instanceof ModelException invalid) {
            return Status.INVALID_ARGUMENT.withDescription(describe(invalid.problems()));
        } else if (fault instanceof RunException failed) {
            return Status.FAILED_PRECONDITION.withDescription(describe(List.of(failed.problem())));
        }
        LOG.error("A call failed", fault);
        return Status.INTERNAL.withDescription("The server failed. Its log has the cause.");
    }

    private static String describe(List<Problem> problems) {
        StringJoiner text = new StringJoiner("\n");
        long bytes = 0;
        for (int i = 0; i < problems.size(); i++) {
            String next = problems.get(i).toString();
            next = next.length() > 1000 ? next.substring(0, 1000) + "..." : next;
            // All but printable ASCII is percent-encoded.
            bytes += next.chars()
                    .map(letter -> letter > 126 ? 9 : letter < 32 || letter == '%' ? 3 : 1)
                    .sum();
            if (i > 0 && bytes > MOST_DESCRIPTION_BYTES) {
                return text + "\nThere are " + (problems.size() - i) + " more. ValidateModel lists them all.";
            }
            text.add(next);
        }
        return text.toString();
    }

    public static StatusRuntimeException fault(Status status, String description) {
        return status.withDescription(description).asRuntimeException();
    }

    public static StatusRuntimeException invalid(String description) {
        return fault(Status.INVALID_ARGUMENT, description);
    }

    /** Reads a date of a request as a day since 1970. */
    public static int day(String date) {
        LocalDate parsed = Literals.parseDate(date.startsWith("+") ? date.substring(1) : date);
        if (parsed == null) {
            throw invalid("\"" + date + "\" is not a date. Write it as in 2000-07-31.");
        }
        return Today.dayOf(parsed);
    }

    /** The same, for a date that must be in a model's period. */
    public static int dayIn(Period period, String date) {
        int day = day(date);
        if (day < period.firstDay() || day > period.lastDay()) {
            throw invalid(date + " is not a day of the model, which runs from " + period + ".");
        }
        return day;
    }

    /** A page of a list that is in falling order of serial numbers: so many rows with numbers below this one. */
    public record Page(int size, long before) {

        public static Page of(int size, String token) {
            if (size < 0 || !token.matches("\\d{0,18}")) {
                throw invalid("The page size is negative, or the page token is not one that this server gave.");
            }
            return new Page(
                    size == 0 ? DEFAULT_PAGE : Math.min(size, LARGEST_PAGE),
                    token.isEmpty() ? Long.MAX_VALUE : Long.parseLong(token));
        }

        /** Takes the page from rows that were fetched with a limit of one more, and returns the next token. */
        public <T> String take(List<Map.Entry<Long, T>> rows, Consumer<T> item) {
            rows.stream().limit(size).map(Map.Entry::getValue).forEach(item);
            return rows.size() > size ? String.valueOf(rows.get(size - 1).getKey()) : "";
        }
    }
}
