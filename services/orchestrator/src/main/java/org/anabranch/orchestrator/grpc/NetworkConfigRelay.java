package org.anabranch.orchestrator.grpc;

import io.grpc.stub.StreamObserver;
import io.quarkus.grpc.GrpcService;
import jakarta.inject.Singleton;
import org.anabranch.platform.Streams;
import org.anabranch.platform.models.NetworkConfig;
import org.anabranch.v1.DownloadModelRequest;
import org.anabranch.v1.DownloadModelResponse;
import org.anabranch.v1.GetModelRequest;
import org.anabranch.v1.GetModelResponse;
import org.anabranch.v1.ListModelsRequest;
import org.anabranch.v1.ListModelsResponse;
import org.anabranch.v1.NetworkConfigServiceGrpc;
import org.anabranch.v1.UploadModelRequest;
import org.anabranch.v1.UploadModelResponse;
import org.anabranch.v1.ValidateModelRequest;
import org.anabranch.v1.ValidateModelResponse;

/** Passes calls on to network-config, so that clients need only the orchestrator's address. */
@GrpcService
@Singleton
public class NetworkConfigRelay extends NetworkConfigServiceGrpc.NetworkConfigServiceImplBase {
    private final NetworkConfig networkConfig;

    NetworkConfigRelay(NetworkConfig networkConfig) {
        this.networkConfig = networkConfig;
    }

    @Override
    public StreamObserver<ValidateModelRequest> validateModel(StreamObserver<ValidateModelResponse> client) {
        return networkConfig.stub().validateModel(client);
    }

    @Override
    public StreamObserver<UploadModelRequest> uploadModel(StreamObserver<UploadModelResponse> client) {
        return networkConfig.stub().uploadModel(client);
    }

    @Override
    public void getModel(GetModelRequest request, StreamObserver<GetModelResponse> client) {
        networkConfig.stub().getModel(request, client);
    }

    @Override
    public void downloadModel(DownloadModelRequest request, StreamObserver<DownloadModelResponse> client) {
        Streams.answer(
                client,
                sink -> networkConfig.blockingStub().downloadModel(request).forEachRemaining(sink::send));
    }

    @Override
    public void listModels(ListModelsRequest request, StreamObserver<ListModelsResponse> client) {
        networkConfig.stub().listModels(request, client);
    }
}
