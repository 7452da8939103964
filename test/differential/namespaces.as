// For `using namespace`. The interpreter looks its name up from the top only, so all programs of a module share these.
namespace tools { int level = 3; int bump(int n) { return n + level++; } string kind(int n) { return "int"; } }
namespace extras {
    enum Side { Left = 2, Right }
    string kind(double n) { return "double" + bump(1); }
    using namespace tools;
}
namespace nearby { using namespace extras; int reach(int n) { return bump(n) + Right + kind(0.5).length(); } }
