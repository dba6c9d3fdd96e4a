package org.anabranch.networkconfig;

import io.grpc.Status;
import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.Startup;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.anabranch.database.Database;
import org.anabranch.database.Sql;
import org.anabranch.platform.Calls;
import org.anabranch.platform.Health;
import org.anabranch.proto.FileParts;
import org.anabranch.v1.FilePart;
import org.anabranch.v1.ListModelsResponse;
import org.anabranch.v1.ModelInfo;
import org.eclipse.microprofile.config.Config;

/** Models by the hash of their files. Nothing that is stored is ever changed. */
@Singleton
@Startup
class ModelStore {
    private final Database database;

    ModelStore(Config config, Health health) {
        database = new Database("network_config", config, health);
    }

    /** Stores a model, unless it is there already, and returns it as stored. */
    ModelInfo store(ModelInfo info, Map<String, byte[]> files) {
        List<Object[]> parts = new ArrayList<>();
        files.forEach((name, bytes) -> FileParts.split(name, bytes)
                .forEach(part -> parts.add(new Object[] {info.getHash(), parts.size(), part})));
        database.durably(sql -> {
            if (sql.insertIfNew("insert into network_config.models (hash, info) values (?, ?)", info.getHash(), info)) {
                sql.updateEach("insert into network_config.file_parts (hash, position, part) values (?, ?, ?)", parts);
            }
            return true;
        });
        return get(info.getHash());
    }

    ModelInfo get(String hash) {
        return database
                .read(sql -> sql.query("select info from network_config.models where hash = ?", ModelStore::info, hash))
                .stream()
                .findFirst()
                .orElseThrow(
                        () -> Calls.fault(Status.NOT_FOUND, "There is no model \"" + hash + "\". Upload it first."));
    }

    /** Hands over the pieces of a model's files, holding no connection while each is used. */
    void forEachPart(String hash, Consumer<FilePart> reader) {
        get(hash);
        for (int position = 0; ; position++) {
            int wanted = position;
            List<FilePart> part = database.read(sql -> sql.query(
                    "select part from network_config.file_parts where hash = ? and position = ?",
                    row -> Sql.message(row, "part", FilePart.parser()),
                    hash,
                    wanted));
            if (part.isEmpty()) {
                return;
            }
            reader.accept(part.get(0));
        }
    }

    ListModelsResponse list(Calls.Page page) {
        ListModelsResponse.Builder response = ListModelsResponse.newBuilder();
        List<Map.Entry<Long, ModelInfo>> rows = database.read(sql -> sql.query(
                "select serial, info from network_config.models where serial < ? order by serial desc limit ?",
                row -> Map.entry(row.getLong("serial"), info(row)),
                page.before(),
                page.size() + 1));
        return response.setNextPageToken(page.take(rows, response::addModels)).build();
    }

    private static ModelInfo info(ResultSet row) throws SQLException {
        return Sql.message(row, "info", ModelInfo.parser());
    }

    void stop(@Observes ShutdownEvent event) {
        database.close();
    }
}
