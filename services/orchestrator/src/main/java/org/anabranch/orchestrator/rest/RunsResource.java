package org.anabranch.orchestrator.rest;

import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.MediaType;
import org.anabranch.orchestrator.runs.RunControl;
import org.anabranch.orchestrator.runs.RunStarter;
import org.anabranch.orchestrator.store.RunStore;
import org.anabranch.platform.Calls;
import org.anabranch.v1.GetRunResponse;
import org.anabranch.v1.ListRunsResponse;
import org.anabranch.v1.Run;
import org.anabranch.v1.StartRunRequest;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jspecify.annotations.Nullable;

/** Starting and steering runs. */
@Path("/api/v1/runs")
@Produces(MediaType.APPLICATION_JSON)
public class RunsResource {
    private final RunStarter starter;
    private final RunControl control;
    private final RunStore runs;

    RunsResource(RunStarter starter, RunControl control, RunStore runs) {
        this.starter = starter;
        this.control = control;
        this.runs = runs;
    }

    @POST
    @Consumes(MediaType.APPLICATION_JSON)
    @Operation(summary = "Start a run of an uploaded model")
    public Run start(@Nullable StartRunRequest request) {
        if (request == null) {
            throw Calls.invalid("Send a StartRunRequest as the body.");
        }
        return starter.start(request);
    }

    @GET
    @Operation(summary = "List runs, newest first")
    public ListRunsResponse list(
            @QueryParam("pageSize") int size, @QueryParam("pageToken") @DefaultValue("") String token) {
        return runs.list(Calls.Page.of(size, token));
    }

    @GET
    @Path("{id}")
    @Operation(summary = "Describe a run, with its recorders and members")
    public GetRunResponse get(@PathParam("id") String id) {
        return runs.describe(id);
    }

    @POST
    @Path("{id}/pause")
    @Operation(summary = "Stop a run at its latest stored day")
    public Run pause(@PathParam("id") String id) {
        return control.pause(id);
    }

    @POST
    @Path("{id}/step")
    @Operation(summary = "Let a paused run do some more days")
    public Run step(@PathParam("id") String id, @QueryParam("days") @DefaultValue("1") int days) {
        return control.step(id, days);
    }

    @POST
    @Path("{id}/resume")
    @Operation(summary = "Let a run go on to its end")
    public Run resume(@PathParam("id") String id) {
        return control.resume(id);
    }

    @POST
    @Path("{id}/cancel")
    @Operation(summary = "End a run, and keep its results so far")
    public Run cancel(@PathParam("id") String id) {
        return control.cancel(id);
    }

    @DELETE
    @Path("{id}")
    @Operation(summary = "Remove a run and its results")
    public void delete(@PathParam("id") String id) {
        control.delete(id);
    }
}
