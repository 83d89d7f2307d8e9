package dev.gatehouse.state.allowlist;

import java.time.InstantSource;

class MemoryAllowListsTest extends AllowListStoreContract {
    private final AllowListStore store = new MemoryAllowLists(InstantSource.system());

    @Override
    AllowListStore store() {
        return store;
    }
}
