package org.anabranch.database;

import com.google.protobuf.InvalidProtocolBufferException;
import com.google.protobuf.Message;
import com.google.protobuf.Parser;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Statements on one connection. */
public final class Sql {
    private static final String UNIQUE_VIOLATION = "23505";

    private final Connection connection;

    /** Reads the row that a result is on. */
    public interface RowReader<T> {
        T read(ResultSet row) throws SQLException;
    }

    Sql(Connection connection) {
        this.connection = connection;
    }

    public <T> List<T> query(String statement, RowReader<T> reader, @Nullable Object... values) throws SQLException {
        try (PreparedStatement prepared = connection.prepareStatement(statement)) {
            bind(prepared, values);
            try (ResultSet rows = prepared.executeQuery()) {
                List<T> found = new ArrayList<>();
                while (rows.next()) {
                    found.add(reader.read(rows));
                }
                return found;
            }
        }
    }

    /** Returns how many rows changed. */
    public int update(String statement, @Nullable Object... values) throws SQLException {
        try (PreparedStatement prepared = connection.prepareStatement(statement)) {
            bind(prepared, values);
            return prepared.executeUpdate();
        }
    }

    /** Inserts a row, or returns false if it would repeat a unique value. That must be the end of a transaction. */
    public boolean insertIfNew(String statement, @Nullable Object... values) throws SQLException {
        try {
            return update(statement, values) == 1;
        } catch (SQLException e) {
            if (!UNIQUE_VIOLATION.equals(e.getSQLState())) {
                throw e;
            }
            connection.rollback();
            return false;
        }
    }

    public void updateEach(String statement, List<Object[]> rows) throws SQLException {
        try (PreparedStatement prepared = connection.prepareStatement(statement)) {
            for (Object[] values : rows) {
                bind(prepared, values);
                prepared.addBatch();
            }
            prepared.executeBatch();
        }
    }

    /** Reads a column that holds a protobuf message. */
    public static <T> T message(ResultSet row, String column, Parser<T> parser) throws SQLException {
        try {
            return parser.parseFrom(row.getBytes(column));
        } catch (InvalidProtocolBufferException e) {
            throw new SQLException("The column " + column + " is damaged", e);
        }
    }

    /** The pool rolls back whatever is not committed. */
    <T> T atomically(Database.Work<T> work) throws SQLException {
        connection.setAutoCommit(false);
        T result = work.apply(this);
        connection.commit();
        connection.setAutoCommit(true);
        return result;
    }

    private static void bind(PreparedStatement prepared, @Nullable Object[] values) throws SQLException {
        for (int i = 0; i < values.length; i++) {
            prepared.setObject(i + 1, values[i] instanceof Message message ? message.toByteArray() : values[i]);
        }
    }
}
