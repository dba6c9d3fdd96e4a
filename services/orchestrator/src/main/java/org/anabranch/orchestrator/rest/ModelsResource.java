package org.anabranch.orchestrator.rest;

import io.grpc.stub.StreamObserver;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.MediaType;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.anabranch.platform.Calls;
import org.anabranch.platform.models.NetworkConfig;
import org.anabranch.proto.FileParts;
import org.anabranch.v1.FilePart;
import org.anabranch.v1.GetModelRequest;
import org.anabranch.v1.GetModelResponse;
import org.anabranch.v1.ListModelsRequest;
import org.anabranch.v1.ListModelsResponse;
import org.anabranch.v1.ModelRef;
import org.anabranch.v1.UploadModelRequest;
import org.anabranch.v1.UploadModelResponse;
import org.anabranch.v1.ValidateModelRequest;
import org.anabranch.v1.ValidateModelResponse;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.RestForm;
import org.jboss.resteasy.reactive.multipart.FileUpload;
import org.jspecify.annotations.Nullable;

/** Models, which are passed on to network-config. */
@Path("/api/v1/models")
@Produces(MediaType.APPLICATION_JSON)
public class ModelsResource {
    private final NetworkConfig networkConfig;

    ModelsResource(NetworkConfig networkConfig) {
        this.networkConfig = networkConfig;
    }

    @POST
    @Consumes(MediaType.MULTIPART_FORM_DATA)
    @Operation(summary = "Store a model. Each data file's name must be the path that the model gives for it")
    public UploadModelResponse upload(
            @RestForm("model") @Nullable FileUpload model, @RestForm("data") List<FileUpload> data) throws IOException {
        return send(
                networkConfig.stub()::uploadModel,
                parts(model, data),
                part -> UploadModelRequest.newBuilder().setPart(part).build());
    }

    @POST
    @Path("validate")
    @Consumes(MediaType.MULTIPART_FORM_DATA)
    @Operation(summary = "List all of a model's problems, and store nothing")
    public ValidateModelResponse validate(
            @RestForm("model") @Nullable FileUpload model, @RestForm("data") List<FileUpload> data) throws IOException {
        return send(
                networkConfig.stub()::validateModel,
                parts(model, data),
                part -> ValidateModelRequest.newBuilder().setPart(part).build());
    }

    @GET
    @Operation(summary = "List models, newest first")
    public ListModelsResponse list(
            @QueryParam("pageSize") int size, @QueryParam("pageToken") @DefaultValue("") String token) {
        return networkConfig
                .blockingStub()
                .listModels(ListModelsRequest.newBuilder()
                        .setPageSize(size)
                        .setPageToken(token)
                        .build());
    }

    @GET
    @Path("{hash}")
    @Operation(summary = "Describe a model, with its recorders")
    public GetModelResponse get(@PathParam("hash") String hash) {
        return networkConfig
                .blockingStub()
                .getModel(GetModelRequest.newBuilder()
                        .setModel(ModelRef.newBuilder().setHash(hash))
                        .build());
    }

    private static List<FilePart> parts(@Nullable FileUpload model, List<FileUpload> data) throws IOException {
        if (model == null) {
            throw Calls.invalid("Send the model file as the part named model, and its data files as parts named data.");
        }
        List<FilePart> parts = new ArrayList<>();
        Set<String> names = new HashSet<>();
        for (FileUpload file : Stream.concat(Stream.of(model), data.stream()).toList()) {
            if (!names.add(file.fileName())) {
                throw Calls.invalid("Two files are named " + file.fileName() + ".");
            }
            parts.addAll(FileParts.split(file.fileName(), Files.readAllBytes(file.uploadedFile())));
        }
        return parts;
    }

    private static <Q, R> R send(
            Function<StreamObserver<R>, StreamObserver<Q>> call, List<FilePart> parts, Function<FilePart, Q> request) {
        return FileParts.send(call, parts.stream().map(request).toList());
    }
}
