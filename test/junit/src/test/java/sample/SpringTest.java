/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

package sample;

import static org.junit.jupiter.api.Assertions.assertEquals;

import javax.sql.DataSource;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.datasource.DataSourceTransactionManager;
import org.springframework.jdbc.datasource.embedded.EmbeddedDatabaseBuilder;
import org.springframework.jdbc.datasource.embedded.EmbeddedDatabaseType;
import org.springframework.test.context.junit.jupiter.SpringJUnitConfig;
import org.springframework.transaction.annotation.Transactional;

/** Spring binds a test's transaction to the thread of its callbacks, and rolls it back. */
@SpringJUnitConfig
@Transactional
class SpringTest {
    @Configuration(proxyBeanMethods = false)
    static class Database {
        @Bean
        DataSource source() {
            return new EmbeddedDatabaseBuilder().setType(EmbeddedDatabaseType.H2).build();
        }

        @Bean
        DataSourceTransactionManager transactions(DataSource source) {
            return new DataSourceTransactionManager(source);
        }

        @Bean
        JdbcTemplate jdbc(DataSource source) {
            JdbcTemplate jdbc = new JdbcTemplate(source);
            jdbc.execute("create table orders (id int)");
            return jdbc;
        }
    }

    @Autowired
    private JdbcTemplate jdbc;

    @Test
    void a_inserts() {
        assertEquals(1, jdbc.update("insert into orders values (1)"));
    }

    @Test
    void b_insertsAndHangs() throws Exception {
        a_inserts();
        Bugs.awaitLostLatch();
    }

    @Test
    void c_findsNoRows() {
        assertEquals(0, jdbc.queryForObject("select count(*) from orders", Integer.class));
    }
}
