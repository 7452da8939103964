// Strings and their utilities.
//
// The prelude declares the library. In `[c=haft_string_insert, raises]`, `c` names the C function, whose arguments
// abi.h describes, and the other words are its effects, which `Effect` in program.h describes. The compiler trusts
// them, so test/prelude checks each against that function.

[value, size=16, copy=haft_string_copy, drop=haft_string_drop]
class string {
    string();
    [c=haft_string_copy] string(const string &in other);

    [c=haft_string_assign] string &opAssign(const string &in other);
    [c=haft_string_assign_double] string &opAssign(double value);
    [c=haft_string_assign_float] string &opAssign(float value);
    [c=haft_string_assign_int64] string &opAssign(int64 value);
    [c=haft_string_assign_uint64] string &opAssign(uint64 value);
    [c=haft_string_assign_bool] string &opAssign(bool value);

    [c=haft_string_append, role=string_append] string &opAddAssign(const string &in other);
    [c=haft_string_append_double, role=string_append] string &opAddAssign(double value);
    [c=haft_string_append_float, role=string_append] string &opAddAssign(float value);
    [c=haft_string_append_int64, role=string_append] string &opAddAssign(int64 value);
    [c=haft_string_append_uint64, role=string_append] string &opAddAssign(uint64 value);
    [c=haft_string_append_bool, role=string_append] string &opAddAssign(bool value);

    [c=haft_string_add, role=string_add] string opAdd(const string &in other) const;
    [c=haft_string_add_double, role=string_add] string opAdd(double value) const;
    [c=haft_string_add_float, role=string_add] string opAdd(float value) const;
    [c=haft_string_add_int64, role=string_add] string opAdd(int64 value) const;
    [c=haft_string_add_uint64, role=string_add] string opAdd(uint64 value) const;
    [c=haft_string_add_bool, role=string_add] string opAdd(bool value) const;
    [c=haft_string_add_to_double, role=string_add] string opAdd_r(double value) const;
    [c=haft_string_add_to_float, role=string_add] string opAdd_r(float value) const;
    [c=haft_string_add_to_int64, role=string_add] string opAdd_r(int64 value) const;
    [c=haft_string_add_to_uint64, role=string_add] string opAdd_r(uint64 value) const;
    [c=haft_string_add_to_bool, role=string_add] string opAdd_r(bool value) const;

    [c=haft_string_equals] bool opEquals(const string &in other) const;
    [c=haft_string_compare] int opCmp(const string &in other) const;
    [c=haft_string_at_for_writing, raises, accessor] uint8 &opIndex(uint index);
    [c=haft_string_at, raises] const uint8 &opIndex(uint index) const;

    [c=haft_string_length, role=string_length] uint length() const;
    [c=haft_string_is_empty] bool isEmpty() const;
    [c=haft_string_resize] void resize(uint length);
    [c=haft_string_insert, raises] void insert(uint pos, const string &in other);
    [c=haft_string_erase, raises] void erase(uint pos, int count = -1);
    [c=haft_string_substr] string substr(uint start = 0, int count = -1) const;
    [c=haft_string_split, typed] nonnull array<string>@ split(const string &in delimiter) const;

    [c=haft_string_find_first] int findFirst(const string &in text, uint start = 0) const;
    [c=haft_string_find_first_of] int findFirstOf(const string &in bytes, uint start = 0) const;
    [c=haft_string_find_first_not_of] int findFirstNotOf(const string &in bytes, uint start = 0) const;
    [c=haft_string_find_last] int findLast(const string &in text, int start = -1) const;
    [c=haft_string_find_last_of] int findLastOf(const string &in bytes, int start = -1) const;
    [c=haft_string_find_last_not_of] int findLastNotOf(const string &in bytes, int start = -1) const;
    [c=haft_regex_find_in_string, raises]
    int regexFind(const string &in regex, uint start = 0, uint &out lengthOfMatch = void) const;

    [c=haft_string_append_all, role=append_all] private void opAddAll(const ?&in ...);
}

namespace __haft {
[c=haft_string_concatenate, role=concatenate] string concatenate(const ?&in ...);
}

[c=haft_string_join] string join(const array<string> &in pieces, const string &in delimiter);

[c=haft_format_int] string formatInt(int64 val, const string &in options = "", uint width = 0);
[c=haft_format_uint] string formatUInt(uint64 val, const string &in options = "", uint width = 0);
[c=haft_format_float] string formatFloat(double val, const string &in options = "", uint width = 0, uint precision = 0);
[c=haft_format, raises] string format(const string &in fmt, const ?&in ...);

[c=haft_parse_int] int64 parseInt(const string &in text, uint base = 10, uint &out byteCount = void);
[c=haft_parse_uint] uint64 parseUInt(const string &in text, uint base = 10, uint &out byteCount = void);
[c=haft_parse_float] double parseFloat(const string &in text, uint &out byteCount = void);
[c=haft_scan] uint scan(const string &in str, ?&out ...);
