package idpc.internal.store;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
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

    <T> List<T> query(String sql, Mapper<T> mapper, @Nullable Object... values) throws SQLException {
        return queryUpTo(Long.MAX_VALUE, row -> 0, sql, mapper, values);
    }

    <T> Optional<T> first(String sql, Mapper<T> mapper, @Nullable Object... values) throws SQLException {
        return query(sql, mapper, values).stream().findFirst();
    }

    /** Visits the rows without keeping them, and says how many there were. */
    <T> long forEach(String sql, Mapper<T> mapper, Consumer<T> visitor, @Nullable Object... values)
            throws SQLException {
        return select(sql, values, row -> {
            long count = 0;
            for (; row.next(); count++) {
                visitor.accept(mapper.map(row));
            }
            return count;
        });
    }

    /** The first rows, up to the one at which their sizes reach {@code enough}. */
    <T> List<T> queryUpTo(long enough, ToIntFunction<T> size, String sql, Mapper<T> mapper, @Nullable Object... values)
            throws SQLException {
        return select(sql, values, row -> {
            List<T> found = new ArrayList<>();
            for (long total = 0; total < enough && row.next(); ) {
                T next = mapper.map(row);
                found.add(next);
                total += size.applyAsInt(next);
            }
            return found;
        });
    }

    /** The reader gets the result before its first row, and steps through it itself. */
    private <T> T select(String sql, @Nullable Object[] values, Mapper<T> reader) throws SQLException {
        try (PreparedStatement statement = connection.prepareStatement(sql)) {
            bind(statement, values);
            try (ResultSet rows = statement.executeQuery()) {
                return reader.map(rows);
            }
        }
    }

    private static void bind(PreparedStatement statement, @Nullable Object... values) throws SQLException {
        for (int i = 0; i < values.length; i++) {
            statement.setObject(i + 1, values[i]);
        }
    }
}
