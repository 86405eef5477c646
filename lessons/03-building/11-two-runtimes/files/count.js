console.log({{crates}});
console.log(100);
