# A pulsing chip under a heat spreader, 40 x 10 mm, cooled from above. SI units, degrees Celsius.
#
#   bicone optimize spreader.yaml --out out/spreader
version: 1

domain: { x: [0, 0.04], y: [0, 0.01] } # m
cells: [80, 20]
time: { end: 4 } # s

# From a filled polymer at density 0 to copper at density 1,
# as min + (max - min) * density^penalty.
material:
  conductivity: { min: 0.5, max: 390, penalty: 3 } # W/(m K)
  capacity: { min: 1.7e+6, max: 3.45e+6, penalty: 1 } # J/(m^3 K): mass density times specific heat

initial: 25

# "where" picks the cell faces of a side by their centres. What is not listed is insulated.
boundaries:
  # The chip, 10 mm wide: a flux into the body in W/m^2, pulsing once a second.
  - { side: ymin, where: abs(x - 0.015) < 0.005, flux: 2.0e+5 * (1 + sin(2 * pi * t)) }
  # The cold plate, with its coefficient in W/(m^2 K).
  - { side: ymax, convection: { coefficient: 5000, ambient: 25 } }

# A smooth stand-in for the peak temperature. Add "where: y < 0.001" to count the base alone.
objective: { type: power-mean, power: 10 }

design:
  volume: 0.4 # at most 40% copper, the base included
  filter: 0.001 # m; features come out no finer than about this
  fixed:
    - { where: y < 0.001, density: 1 } # a solid base, 1 mm thick

optimizer: { iterations: 100 }
