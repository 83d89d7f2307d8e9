package dev.gatehouse.state.allowlist;

import dev.gatehouse.state.redis.Script;

/**
 * The operations on a list's hash. Its field {@code revision} stays when the last entry goes, which tells an emptied
 * list from a lost one. Each other field is {@code entry:<name>}, with the value {@code <range> <updated> <expires>} in
 * epoch milliseconds, where 0 stands for no expiry.
 */
final class AllowListScripts {
    static final String REVISION = "revision";
    static final String ENTRY = "entry:";

    /** Revisions follow the clock, so that a list that was lost and written again repeats none. */
    private static final String SHARED = """
            local time = redis.call('TIME')
            local now = time[1] * 1000 + math.floor(time[2] / 1000)
            local function whole(number) return string.format('%.0f', number) end
            local function live(value)
              local expires = value and tonumber(string.match(value, ' (%d+)$'))
              return expires and (expires == 0 or expires > now)
            end
            local function touch()
              local last = tonumber(redis.call('HGET', KEYS[1], 'revision')) or 0
              redis.call('HSET', KEYS[1], 'revision', whole(math.max(last + 1, time[1] * 1000000 + time[2])))
            end
            """;

    /** Takes field, range, lifetime and bound. Gives the new value and the previous one, or nil if the list is full. */
    static final Script PUT = new Script(SHARED + """
            local fields = redis.call('HGETALL', KEYS[1])
            local others, previous = 0, false
            for i = 1, #fields, 2 do
              if fields[i] ~= 'revision' then
                if not live(fields[i + 1]) then
                  redis.call('HDEL', KEYS[1], fields[i])
                elseif fields[i] == ARGV[1] then
                  previous = fields[i + 1]
                else
                  others = others + 1
                end
              end
            end
            if others >= tonumber(ARGV[4]) then return false end
            local ttl = tonumber(ARGV[3])
            local value = ARGV[2] .. ' ' .. whole(now) .. ' ' .. whole(ttl > 0 and now + ttl or 0)
            redis.call('HSET', KEYS[1], ARGV[1], value)
            touch()
            return {value, previous}
            """);

    /** Takes the field, and gives its value if it was live. HDEL comes first because a full Redis still allows it. */
    static final Script DELETE = new Script(SHARED + """
            local value = redis.call('HGET', KEYS[1], ARGV[1])
            redis.call('HDEL', KEYS[1], ARGV[1])
            touch()
            return live(value) and value or false
            """);

    /** Gives the time and the whole hash. */
    static final Script READ = new Script(SHARED + "return {whole(now), redis.call('HGETALL', KEYS[1])}");

    private AllowListScripts() {}
}
