// Arrays, grids and dictionaries.
//
// A list such as `{a, b}` first calls the list constructor with its count, 2, which leaves the slots zero. Then each
// item goes to opListItem, which takes it without copying, or all go to opListBytes if they are constant primitives.

[size=32, drop=haft_array_drop, trace=haft_array_trace, element=default]
class array<T> {
    funcdef bool less(const T &in if_handle_then_const a, const T &in if_handle_then_const b);

    array();
    [c=haft_array_construct, raises, hooks] array(uint length) explicit;
    [c=haft_array_construct_filled, raises, hooks, keeps] array(uint length, const T &in value);
    [c=haft_array_construct_list, raises] array(uint count) {repeat T};
    [c=haft_array_list_item, keeps] private void opListItem(uint index, const T &in item);
    [c=haft_array_list_bytes] private void opListBytes(const string &in raw);

    [c=haft_array_at, role=array_element, raises, accessor] T &opIndex(uint index);
    [c=haft_array_at, role=array_element, raises] const T &opIndex(uint index) const;
    [c=haft_array_assign, raises, hooks, releases] array<T> &opAssign(const array<T> &in other);
    [c=haft_array_equals, hooks] bool opEquals(const array<T> &in other) const;

    [c=haft_array_length, role=array_length] uint length() const;
    [c=haft_array_is_empty, role=array_is_empty] bool isEmpty() const;
    [c=haft_array_reserve, raises] void reserve(uint length);
    [c=haft_array_resize, raises, hooks, releases] void resize(uint length);
    [c=haft_array_insert_at, raises, hooks, keeps] void insertAt(uint index, const T &in value);
    [c=haft_array_insert_all_at, raises, hooks] void insertAt(uint index, const array<T> &inout arr);
    [c=haft_array_insert_last, raises, hooks, keeps] void insertLast(const T &in value);
    [c=haft_array_remove_at, raises, releases] void removeAt(uint index);
    [c=haft_array_remove_last, raises, releases] void removeLast();
    [c=haft_array_remove_range, raises, releases] void removeRange(uint start, uint count);
    [c=haft_array_reverse] void reverse();

    [c=haft_array_sort_ascending, raises, hooks, releases] void sortAsc();
    [c=haft_array_sort_range_ascending, raises, hooks, releases] void sortAsc(uint startAt, uint count);
    [c=haft_array_sort_descending, raises, hooks, releases] void sortDesc();
    [c=haft_array_sort_range_descending, raises, hooks, releases] void sortDesc(uint startAt, uint count);
    [c=haft_array_sort_by, raises, calls, releases]
    void sort(const less &in isLess, uint startAt = 0, uint count = uint(-1));

    [c=haft_array_find, raises, hooks] int find(const T &in if_handle_then_const value) const;
    [c=haft_array_find_from, raises, hooks] int find(uint startAt, const T &in if_handle_then_const value) const;
    [c=haft_array_find_reference] int findByRef(const T &in if_handle_then_const value) const;
    [c=haft_array_find_reference_from] int findByRef(uint startAt, const T &in if_handle_then_const value) const;

    [c=haft_array_for_begin, role=array_for_begin] uint opForBegin() const;
    [c=haft_array_for_end, role=array_for_end] bool opForEnd(uint index) const;
    [c=haft_array_for_next, role=array_for_next] uint opForNext(uint index) const;
    [c=haft_array_at, role=array_element, raises] const T &opForValue0(uint index) const;
    [c=haft_array_for_index, role=array_for_index] uint opForValue1(uint index) const;
}

[size=32, drop=haft_grid_drop, trace=haft_grid_trace, element=default]
class grid<T> {
    grid();
    [c=haft_grid_resize, raises, hooks] grid(uint width, uint height);
    [c=haft_grid_construct_filled, raises, hooks, keeps] grid(uint width, uint height, const T &in value);
    [c=haft_grid_construct_list, raises] grid(uint rows, uint columns) {repeat {repeat_same T}};
    [c=haft_grid_list_item, keeps] private void opListItem(uint index, const T &in item);

    [c=haft_grid_at, raises, accessor] T &opIndex(uint x, uint y);
    [c=haft_grid_at, raises] const T &opIndex(uint x, uint y) const;
    [c=haft_grid_resize, raises, hooks, releases] void resize(uint width, uint height);
    [c=haft_grid_width] uint width() const;
    [c=haft_grid_height] uint height() const;
}

[value, size=24, copy=haft_variant_copy, drop=haft_variant_drop, trace=haft_variant_trace, holds_anything, as_handle]
class dictionaryValue {
    dictionaryValue();
    [c=haft_variant_assign_variant, raises, hooks, releases]
    dictionaryValue &opAssign(const dictionaryValue &in other);
    [c=haft_variant_assign, raises, hooks, releases, keeps] dictionaryValue &opAssign(const ?&in value);
    [c=haft_variant_assign_double, releases] dictionaryValue &opAssign(double value);
    [c=haft_variant_assign_int64, releases] dictionaryValue &opAssign(int64 value);
    [c=haft_variant_assign_variant, raises, hooks, releases]
    dictionaryValue &opHndlAssign(const dictionaryValue &in other);
    [c=haft_variant_assign, raises, hooks, releases, keeps] dictionaryValue &opHndlAssign(const ?&in value);

    [c=haft_variant_convert, hooks] void opCast(?&out value) const;
    [c=haft_variant_convert, hooks] void opConv(?&out value) const;
    [c=haft_variant_to_int64] int64 opConv() const;
    [c=haft_variant_to_double] double opConv() const;
}

[size=56, drop=haft_iterator_finish]
class dictionaryIter {
    [c=haft_iterator_assign, extension] dictionaryIter &opAssign(const dictionaryIter &in other);
    [c=haft_iterator_position, extension] uint opImplConv() const;
}

[size=64, drop=haft_dictionary_drop, trace=haft_dictionary_trace, holds_anything]
class dictionary {
    dictionary();
    [c=haft_dictionary_reserve] dictionary(uint count) {repeat {string, ?}};
    [c=haft_dictionary_list_item, raises, hooks, releases, keeps]
    private void opListItem(uint index, const string &in key, const ?&in value);

    [c=haft_dictionary_assign, raises, hooks, releases] dictionary &opAssign(const dictionary &in other);
    [c=haft_dictionary_at_for_writing] dictionaryValue &opIndex(const string &in key);
    [c=haft_dictionary_at, raises] const dictionaryValue &opIndex(const string &in key) const;

    [c=haft_dictionary_set, raises, hooks, releases, keeps] void set(const string &in key, const ?&in value);
    [c=haft_dictionary_set_int64, releases] void set(const string &in key, const int64 &in value);
    [c=haft_dictionary_set_double, releases] void set(const string &in key, const double &in value);
    [c=haft_dictionary_get, hooks] bool get(const string &in key, ?&out value) const;
    [c=haft_dictionary_get_int64] bool get(const string &in key, int64 &out value) const;
    [c=haft_dictionary_get_double] bool get(const string &in key, double &out value) const;

    [c=haft_dictionary_exists] bool exists(const string &in key) const;
    [c=haft_dictionary_is_empty] bool isEmpty() const;
    [c=haft_dictionary_size] uint getSize() const;
    [c=haft_dictionary_keys, typed] nonnull array<string>@ getKeys() const;
    [c=haft_dictionary_delete, releases] bool delete(const string &in key);
    [c=haft_dictionary_drop, releases] void deleteAll();

    // `stock` names the C function to call under --stock.
    [c=haft_dictionary_for_begin, stock=haft_dictionary_for_begin_fragile, typed]
    dictionaryIter@ opForBegin() const;
    [c=haft_dictionary_for_end] bool opForEnd(dictionaryIter@ at) const;
    [c=haft_dictionary_for_next] dictionaryIter@ opForNext(dictionaryIter@ at) const;
    [c=haft_dictionary_for_value, raises] const dictionaryValue &opForValue0(dictionaryIter@ at) const;
    [c=haft_dictionary_for_key, raises] const string &opForValue1(dictionaryIter@ at) const;

    [c=haft_dictionary_is_past_end, extension] bool opForEnd(uint position) const;
    [c=haft_dictionary_position_after, extension] uint opForNext(uint position) const;
    [c=haft_dictionary_value_at, raises, extension] const dictionaryValue &opForValue0(uint position) const;
    [c=haft_dictionary_key_at, raises, extension] const string &opForValue1(uint position) const;
}
