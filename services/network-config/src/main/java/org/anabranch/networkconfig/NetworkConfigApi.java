package org.anabranch.networkconfig;

import com.google.protobuf.Timestamp;
import io.grpc.stub.StreamObserver;
import io.quarkus.grpc.GrpcService;
import io.smallrye.common.annotation.Blocking;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.anabranch.formats.ModelLoader;
import org.anabranch.platform.Calls;
import org.anabranch.platform.Streams;
import org.anabranch.platform.messages.ReportMessages;
import org.anabranch.proto.ModelFiles;
import org.anabranch.simulation.engine.Model;
import org.anabranch.simulation.problem.ModelException;
import org.anabranch.v1.DownloadModelRequest;
import org.anabranch.v1.DownloadModelResponse;
import org.anabranch.v1.GetModelRequest;
import org.anabranch.v1.GetModelResponse;
import org.anabranch.v1.Layout;
import org.anabranch.v1.ListModelsRequest;
import org.anabranch.v1.ListModelsResponse;
import org.anabranch.v1.ModelInfo;
import org.anabranch.v1.NetworkConfigServiceGrpc;
import org.anabranch.v1.UploadModelRequest;
import org.anabranch.v1.UploadModelResponse;
import org.anabranch.v1.ValidateModelRequest;
import org.anabranch.v1.ValidateModelResponse;
import org.eclipse.microprofile.config.inject.ConfigProperty;

/** The gRPC API of network-config. */
@GrpcService
@Singleton
public class NetworkConfigApi extends NetworkConfigServiceGrpc.NetworkConfigServiceImplBase {
    private final ModelStore store;
    private final long mostMegabytes;

    NetworkConfigApi(ModelStore store, @ConfigProperty(name = "anabranch.upload-megabytes") long mostMegabytes) {
        this.store = store;
        this.mostMegabytes = mostMegabytes;
    }

    @Override
    @Blocking
    public StreamObserver<ValidateModelRequest> validateModel(StreamObserver<ValidateModelResponse> client) {
        return new Upload<>(
                ValidateModelRequest::getPart,
                ValidateModelRequest::getOverridesList,
                NetworkConfigApi::validate,
                client,
                mostMegabytes);
    }

    private static ValidateModelResponse validate(Map<String, byte[]> files, List<String> overrides) {
        ValidateModelResponse.Builder response = ValidateModelResponse.newBuilder();
        try {
            response.addAllProblems(ReportMessages.problems(
                            ModelLoader.inMemory(files).load(overrides).warnings()))
                    .setValid(true);
        } catch (ModelException invalid) {
            response.addAllProblems(ReportMessages.problems(invalid.problems()));
        }
        return response.build();
    }

    @Override
    @Blocking
    public StreamObserver<UploadModelRequest> uploadModel(StreamObserver<UploadModelResponse> client) {
        return new Upload<>(
                UploadModelRequest::getPart, UploadModelRequest::getOverridesList, this::upload, client, mostMegabytes);
    }

    private UploadModelResponse upload(Map<String, byte[]> files, List<String> overrides) {
        Model model = ModelLoader.inMemory(files).load(overrides);
        ModelInfo info = describe(model, ModelInfo.newBuilder())
                .setHash(Upload.hashOf(files))
                .addAllFiles(files.keySet())
                .setUploaded(Timestamp.newBuilder().setSeconds(Instant.now().getEpochSecond()))
                .build();
        return UploadModelResponse.newBuilder()
                .setModel(store.store(info, files))
                .addAllWarnings(ReportMessages.problems(model.warnings()))
                .build();
    }

    private static ModelInfo.Builder describe(Model model, ModelInfo.Builder info) {
        return info.setName(Objects.requireNonNullElse(model.definition().name(), ""))
                .setStartDate(model.period().start().toString())
                .setEndDate(model.period().end().toString())
                .setElements(model.elements().size());
    }

    @Override
    @Blocking
    public void getModel(GetModelRequest request, StreamObserver<GetModelResponse> client) {
        Calls.answer(client, () -> {
            String hash = request.getModel().getHash();
            ModelFiles files = new ModelFiles();
            store.forEachPart(hash, files::add);
            Model model =
                    ModelLoader.inMemory(files.byName()).load(request.getModel().getOverridesList());
            Model.Layout layout = model.layout();
            return GetModelResponse.newBuilder()
                    .setModel(describe(model, store.get(hash).toBuilder()))
                    .addAllRecorders(ReportMessages.recorders(model.catalogue().all()))
                    .setLayout(Layout.newBuilder()
                            .addAllStorages(layout.storages())
                            .addAllValues(layout.values())
                            .addAllAccounts(layout.accounts())
                            .addAllAccountTypes(layout.accountTypes())
                            .addAllSystems(layout.systems())
                            .addAllGroups(layout.groups())
                            .addAllActions(layout.actions())
                            .addAllPortfolios(layout.portfolios()))
                    .build();
        });
    }

    @Override
    public void downloadModel(DownloadModelRequest request, StreamObserver<DownloadModelResponse> client) {
        Streams.answer(
                client,
                sink -> store.forEachPart(
                        request.getHash(),
                        part -> sink.send(
                                DownloadModelResponse.newBuilder().setPart(part).build())));
    }

    @Override
    @Blocking
    public void listModels(ListModelsRequest request, StreamObserver<ListModelsResponse> client) {
        Calls.answer(client, () -> store.list(Calls.Page.of(request.getPageSize(), request.getPageToken())));
    }
}
