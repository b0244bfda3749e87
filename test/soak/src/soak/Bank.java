/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

package soak;

import com.zaxxer.hikari.HikariConfig;
import com.zaxxer.hikari.HikariDataSource;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;

/** Accounts in H2, behind a HikariCP pool that is smaller than the number of clients. */
final class Bank implements AutoCloseable {
    static final int ACCOUNTS = 1024;
    static final long OPENING_BALANCE = 1_000_000;

    private final HikariDataSource pool;

    Bank() throws SQLException {
        HikariConfig config = new HikariConfig();
        config.setJdbcUrl("jdbc:h2:mem:bank;DB_CLOSE_DELAY=-1;LOCK_TIMEOUT=120000");
        config.setMaximumPoolSize(4);
        config.setConnectionTimeout(120_000);
        config.setMaxLifetime(60_000);
        config.setKeepaliveTime(30_000);
        config.setAutoCommit(false);
        pool = new HikariDataSource(config);
        try (Connection connection = pool.getConnection(); Statement statement = connection.createStatement()) {
            statement.execute("create table account(id int primary key, balance bigint not null)");
            statement.execute("insert into account select x, %d from system_range(0, %d)"
                    .formatted(OPENING_BALANCE, ACCOUNTS - 1));
            connection.commit();
        }
    }

    long balance(int account) throws SQLException {
        try (Connection connection = pool.getConnection()) {
            return balance(connection, account);
        }
    }

    /** Returns what is left in the paying account. Rows are locked in the order of their ids. */
    long transfer(int from, int to, int amount) throws SQLException {
        try (Connection connection = pool.getConnection()) {
            add(connection, Math.min(from, to), from < to ? -amount : amount);
            add(connection, Math.max(from, to), from < to ? amount : -amount);
            long left = balance(connection, from);
            connection.commit();
            return left;
        }
    }

    long total() throws SQLException {
        try (Connection connection = pool.getConnection();
             PreparedStatement query = connection.prepareStatement("select sum(balance) from account")) {
            return single(query);
        }
    }

    private static void add(Connection connection, int account, int amount) throws SQLException {
        try (PreparedStatement update =
                     connection.prepareStatement("update account set balance = balance + ? where id = ?")) {
            update.setInt(1, amount);
            update.setInt(2, account);
            update.executeUpdate();
        }
    }

    private static long balance(Connection connection, int account) throws SQLException {
        try (PreparedStatement query = connection.prepareStatement("select balance from account where id = ?")) {
            query.setInt(1, account);
            return single(query);
        }
    }

    private static long single(PreparedStatement query) throws SQLException {
        try (ResultSet rows = query.executeQuery()) {
            rows.next();
            return rows.getLong(1);
        }
    }

    @Override
    public void close() {
        pool.close();
    }
}
