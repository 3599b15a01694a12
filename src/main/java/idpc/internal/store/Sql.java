package idpc.internal.store;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/** Statements on one connection, for one thread. Values are always bound, never spliced into the text. */
final class Sql {
    /** Makes an object of the current row. */
    interface Mapper<T> {
        T map(ResultSet row) throws SQLException;
    }

    final Connection connection;

    Sql(Connection connection) {
        this.connection = connection;
    }

    /** The number of rows changed. */
    int update(String sql, @Nullable Object... values) throws SQLException {
        try (PreparedStatement statement = connection.prepareStatement(sql)) {
            bind(statement, values);
            return statement.executeUpdate();
        }
    }

    /** Runs statements to their end, and ignores any rows that they give. */
    void execute(String statements) throws SQLException {
        try (Statement statement = connection.createStatement()) {
            statement.executeUpdate(statements);
        }
    }

    /** Runs one statement for each item, with the values that the function gives for it. */
    <T> void updateEach(String sql, List<T> items, Function<T, Object[]> values) throws SQLException {
        try (PreparedStatement statement = connection.prepareStatement(sql)) {
            for (T item : items) {
                bind(statement, values.apply(item));
                statement.addBatch();
            }
            statement.executeBatch();
        }
    }

    /** The one number that a query gives. */
    long number(String sql, @Nullable Object... values) throws SQLException {
        return query(sql, row -> row.getLong(1), values).get(0);
    }

    <T> List<T> query(String sql, Mapper<T> mapper, @Nullable Object... values) throws SQLException {
        return queryUpTo(Long.MAX_VALUE, row -> 0, sql, mapper, values);
    }

    <T> Optional<T> first(String sql, Mapper<T> mapper, @Nullable Object... values) throws SQLException {
        return query(sql, mapper, values).stream().findFirst();
    }

    /** The first rows, up to the one at which their sizes reach {@code enough}. */
    <T> List<T> queryUpTo(long enough, ToIntFunction<T> size, String sql, Mapper<T> mapper, @Nullable Object... values)
            throws SQLException {
        try (PreparedStatement statement = connection.prepareStatement(sql)) {
            bind(statement, values);
            try (ResultSet row = statement.executeQuery()) {
                List<T> found = new ArrayList<>();
                for (long total = 0; total < enough && row.next(); ) {
                    T next = mapper.map(row);
                    found.add(next);
                    total += size.applyAsInt(next);
                }
                return found;
            }
        }
    }

    private static void bind(PreparedStatement statement, @Nullable Object... values) throws SQLException {
        for (int i = 0; i < values.length; i++) {
            statement.setObject(i + 1, values[i]);
        }
    }
}
