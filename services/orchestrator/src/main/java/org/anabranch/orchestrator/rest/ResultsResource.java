package org.anabranch.orchestrator.rest;

import io.smallrye.common.annotation.Blocking;
import io.smallrye.mutiny.Multi;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.HeaderParam;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.StreamingOutput;
import jakarta.ws.rs.sse.OutboundSseEvent;
import jakarta.ws.rs.sse.Sse;
import java.io.BufferedWriter;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Function;
import org.anabranch.orchestrator.runs.Export;
import org.anabranch.orchestrator.runs.Feed;
import org.anabranch.orchestrator.runs.Results;
import org.anabranch.platform.Calls;
import org.anabranch.v1.GetResultsRequest;
import org.anabranch.v1.RecorderBatch;
import org.anabranch.v1.StreamRecordersRequest;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.enums.SchemaType;
import org.eclipse.microprofile.openapi.annotations.media.Content;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;

/** A run's results, as files and as server-sent events. */
@Path("/api/v1/runs/{id}")
public class ResultsResource {
    /** A reader that has caught up gets a comment this often, which is also how its leaving is noticed. */
    private static final int POLLS_BETWEEN_COMMENTS = 20;

    private final Results results;
    private final ExecutorService readers = Executors.newCachedThreadPool(work -> {
        Thread thread = new Thread(work, "events");
        thread.setDaemon(true);
        return thread;
    });

    ResultsResource(Results results) {
        this.results = results;
    }

    @GET
    @Path("results.csv")
    @Produces("text/csv;charset=UTF-8")
    @Operation(summary = "The results so far, as a local run writes them")
    @APIResponse(
            responseCode = "200",
            description = "A row for each day, and in an ensemble for each member or percentile",
            content = @Content(mediaType = "text/csv", schema = @Schema(implementation = String.class)))
    public StreamingOutput csv(
            @PathParam("id") String id,
            @QueryParam("record") List<String> record,
            @QueryParam("percentiles") boolean percentiles) {
        Export export = export(id, record, percentiles);
        return out -> export.writeCsv(writer(out));
    }

    @GET
    @Path("results.json")
    @Produces(MediaType.APPLICATION_JSON)
    @Operation(summary = "The results so far, as JSON")
    @APIResponse(
            responseCode = "200",
            description = "recorders, each with path and unit, and rows, each with date and values",
            content = @Content(mediaType = MediaType.APPLICATION_JSON, schema = @Schema(type = SchemaType.OBJECT)))
    public StreamingOutput json(
            @PathParam("id") String id,
            @QueryParam("record") List<String> record,
            @QueryParam("percentiles") boolean percentiles) {
        Export export = export(id, record, percentiles);
        return out -> export.writeJson(writer(out));
    }

    private Export export(String id, List<String> record, boolean percentiles) {
        return results.export(GetResultsRequest.newBuilder()
                .setRunId(id)
                .addAllRecord(record)
                .setPercentiles(percentiles)
                .build());
    }

    static Writer writer(OutputStream out) {
        return new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.UTF_8));
    }

    @GET
    @Path("events")
    @Blocking
    @Produces(MediaType.SERVER_SENT_EVENTS)
    @Operation(summary = "The run now, and at each change until it ends")
    @APIResponse(
            responseCode = "200",
            description = "Events named run",
            content = @Content(schema = @Schema(ref = "Run")))
    public Multi<OutboundSseEvent> events(@PathParam("id") String id, @Context Sse sse) {
        return follow(
                results.watch(id),
                sse,
                run -> sse.newEventBuilder()
                        .name("run")
                        .data(MessageJson.print(run))
                        .build());
    }

    @GET
    @Path("recorders")
    @Blocking
    @Produces(MediaType.SERVER_SENT_EVENTS)
    @Operation(summary = "Each day of one member, exactly once and in order")
    @APIResponse(
            responseCode = "200",
            description = "Events named days, whose id is their last date, then one named ended, which holds the Run",
            content = @Content(schema = @Schema(ref = "RecorderBatch")))
    public Multi<OutboundSseEvent> recorders(
            @PathParam("id") String id,
            @QueryParam("record") List<String> record,
            @QueryParam("from") @DefaultValue("") String from,
            @QueryParam("member") int member,
            @HeaderParam("Last-Event-ID") @DefaultValue("") String lastDate,
            @Context Sse sse) {
        StreamRecordersRequest request = StreamRecordersRequest.newBuilder()
                .setRunId(id)
                .addAllRecord(record)
                .setMember(member)
                .setFromDate(lastDate.isEmpty() ? from : daysAfter(lastDate, 1))
                .build();
        return follow(results.stream(request), sse, response -> {
            RecorderBatch batch = response.getBatch();
            return response.hasEnded()
                    ? sse.newEventBuilder()
                            .name("ended")
                            .data(MessageJson.print(response.getEnded()))
                            .build()
                    : sse.newEventBuilder()
                            .name("days")
                            .id(daysAfter(batch.getFirstDate(), batch.getDays() - 1))
                            .data(MessageJson.print(batch))
                            .build();
        });
    }

    private static String daysAfter(String date, int days) {
        return LocalDate.ofEpochDay((long) Calls.day(date) + days).toString();
    }

    /** The next event is read only once the last has been written. */
    private <T> Multi<OutboundSseEvent> follow(Feed<T> feed, Sse sse, Function<T, OutboundSseEvent> event) {
        Iterator<OutboundSseEvent> events = new Iterator<>() {
            @Override
            public boolean hasNext() {
                return !feed.isOver();
            }

            @Override
            public OutboundSseEvent next() {
                for (int poll = 0; poll < POLLS_BETWEEN_COMMENTS; poll++) {
                    Optional<T> item = feed.next();
                    if (item.isPresent()) {
                        return event.apply(item.get());
                    }
                }
                return sse.newEventBuilder().comment("waiting").build();
            }
        };
        return Multi.createFrom().<OutboundSseEvent>iterable(() -> events).runSubscriptionOn(readers);
    }
}
