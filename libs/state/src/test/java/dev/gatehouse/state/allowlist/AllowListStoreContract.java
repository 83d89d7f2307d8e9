package dev.gatehouse.state.allowlist;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import dev.gatehouse.common.ip.IpRange;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;

/** What every store does. */
abstract class AllowListStoreContract {
    static final IpRange HOME = IpRange.parse("192.0.2.7");
    static final IpRange OFFICE = IpRange.parse("2001:db8::/64");

    abstract AllowListStore store();

    private List<String> names(String list) {
        return store().read(list).join().entries().stream()
                .map(AllowList.Entry::name)
                .toList();
    }

    @Test
    void keepsEntriesByNameAndListsApart() {
        AllowListStore.Put first = store().put("ssh", "laptop", HOME, null).join();
        AllowListStore.Put second =
                store().put("ssh", "laptop", OFFICE, Duration.ofHours(1)).join();
        AllowListStore.Put other = store().put("ssh", "revision", HOME, null).join();
        store().put("web", "phone", HOME, null).join();

        assertThat(first.previous()).isNull();
        assertThat(first.entry().expiresAt()).isNull();
        assertThat(second.previous()).isEqualTo(first.entry());
        assertThat(second.entry().range()).isEqualTo(OFFICE);
        assertThat(second.entry().expiresAt())
                .isEqualTo(second.entry().updatedAt().plusSeconds(3600));
        assertThat(store().read("ssh").join().entries()).containsExactly(second.entry(), other.entry());
    }

    @Test
    void anEmptiedListDiffersFromAnUnwrittenOne() {
        assertThat(store().read("ssh").join().revision()).isEqualTo(AllowList.UNWRITTEN);
        AllowList.Entry entry = store().put("ssh", "laptop", HOME, null).join().entry();
        long written = store().revision("ssh").join();

        assertThat(store().delete("ssh", "laptop").join()).contains(entry);

        AllowList emptied = store().read("ssh").join();
        assertThat(emptied.entries()).isEmpty();
        assertThat(emptied.revision())
                .isNotIn(AllowList.UNWRITTEN, written)
                .isEqualTo(store().revision("ssh").join());
    }

    @Test
    void deletingNothingStillWritesTheList() {
        assertThat(store().delete("ssh", "laptop").join()).isEmpty();
        assertThat(store().revision("ssh").join()).isNotEqualTo(AllowList.UNWRITTEN);
    }

    @Test
    void anExpiredEntryIsGoneForEveryOperation() {
        store().put("ssh", "a", HOME, Duration.ofMillis(30)).join();
        store().put("ssh", "b", HOME, Duration.ofMillis(30)).join();
        store().put("ssh", "c", HOME, AllowListRules.MAX_TTL).join();

        await().until(() -> names("ssh").equals(List.of("c")));
        assertThat(store().delete("ssh", "a").join()).isEmpty();
        assertThat(store().put("ssh", "b", HOME, null).join().previous()).isNull();
    }

    @Test
    void aFullListRefusesNewNamesOnly() {
        for (int i = 0; i < AllowListStore.MAX_ENTRIES; i++) {
            store().put("ssh", "n" + i, HOME, null).join();
        }

        assertThatThrownBy(store().put("ssh", "extra", HOME, null)::join).hasCauseInstanceOf(ListFull.class);
        store().put("ssh", "n0", OFFICE, Duration.ofMillis(1)).join();
        await().until(() -> !names("ssh").contains("n0"));
        store().put("ssh", "extra", HOME, null).join();
        assertThat(names("ssh")).hasSize(AllowListStore.MAX_ENTRIES).contains("extra");
    }

    @Test
    void refusesBadNamesAndLifetimes() {
        for (String name : List.of("", "a b", "{a}", "-a", "a\n", "x".repeat(65))) {
            assertThatThrownBy(() -> store().read(name)).hasMessageContaining("the name of a list");
            assertThatThrownBy(() -> store().put("ssh", name, HOME, null)).hasMessageContaining("the name of an entry");
        }
        for (Duration ttl : List.of(Duration.ZERO, Duration.ofSeconds(-1), Duration.ofSeconds(Long.MAX_VALUE))) {
            assertThatThrownBy(() -> store().put("ssh", "a", HOME, ttl)).hasMessageContaining("a ttl is between");
        }
    }
}
